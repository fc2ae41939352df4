import { defineCode } from '../../core/codes.js';
import { hasClientDirective } from '../../documents/clients/directives.js';
import { FieldCollector } from '../../documents/selections/collect.js';
import { nameOf } from '../../schema/nodes.js';
import { defineRule } from '../rule.js';
import { rootSelections } from '../selections.js';

/** https://spec.graphql.org/September2025/#sec-Single-Root-Field */
export const subscriptionRoot = defineRule(
  defineCode(
    'subscription-root',
    'error',
    'A subscription selects several root fields or `__typename`, or has `@skip` or `@include` at its root.',
  ),
  {
    checkOperation({ schema, documents, report }, operation) {
      const root = schema.roots.subscription;
      if (!root || operation.node.operation !== 'subscription') return;
      const fields = new FieldCollector(schema, documents.lookup)
        .fields(nameOf(root), operation.node.selectionSet)
        .filter(({ node }) => !hasClientDirective(node));
      const subject = operation.name ? `Subscription "${operation.name}"` : 'Anonymous Subscription';
      const common = { definition: operation, coordinates: [nameOf(root)] };
      const conditions = rootSelections(documents, operation).flatMap(
        ({ node: { directives = [] }, definition }) =>
          directives
            .filter((each) => ['skip', 'include'].includes(nameOf(each)))
            .map((node) => ({ node, definition })),
      );
      for (const condition of conditions) {
        const message = `${subject} must not use @${nameOf(condition.node)} in the top level selection.`;
        const help = 'Decide in the client whether to subscribe.';
        report({ ...common, ...condition, message, help, operations: [operation] });
      }
      if (conditions.length > 0) return;
      const [, second] = fields;
      const meta = fields.find(({ name }) => name.startsWith('__'));
      if (second) {
        const message = `${subject} must select only one top level field.`;
        report({ ...common, message, help: 'Write one subscription for each field.', node: second.node });
      } else if (meta) {
        const message = `${subject} must not select an introspection top level field.`;
        report({ ...common, message, node: meta.node });
      } else if (operation.node.selectionSet.selections.length === 0) {
        // Only graphql 17 parses empty braces.
        report({ ...common, message: `${subject} must select one top level field.`, node: operation.node });
      }
    },
  },
);
