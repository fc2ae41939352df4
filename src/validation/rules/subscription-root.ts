import { type FieldNode, Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { cached, uniqueBy } from '../../core/collections.js';
import { Gatherer, type Parts } from '../../core/gatherer.js';
import { hasClientDirective } from '../../documents/clients/directives.js';
import { FieldCollector, isTurnedOff, responseKeyOf } from '../../documents/selections/collect.js';
import { nameOf } from '../../schema/nodes.js';
import { defineRule, type RuleContext } from '../rule.js';
import { type DirectiveFinder, directiveFinder } from '../selections.js';

interface Finders {
  conditions: DirectiveFinder;
  /** The fields of the root type in order, as far as the second response key at least. */
  fields: Gatherer<SelectionNode | SelectionSetNode, FieldNode>;
}

const finders = new WeakMap<RuleContext, Finders>();

/** https://spec.graphql.org/September2025/#sec-Single-Root-Field */
export const subscriptionRoot = defineRule(
  defineCode(
    'subscription-root',
    'error',
    'A subscription selects several root fields or `__typename`, or has `@skip` or `@include` at its root.',
  ),
  {
    checkOperation(context, operation) {
      const { schema, report } = context;
      const root = schema.roots.subscription;
      if (!root || operation.node.operation !== 'subscription') return;
      const atRoot = cached(finders, context, () => findersFor(context, nameOf(root)));
      const subject = operation.name ? `Subscription "${operation.name}"` : 'Anonymous Subscription';
      const common = { definition: operation, coordinates: [nameOf(root)] };
      const conditions = atRoot.conditions.from(operation);
      for (const condition of conditions) {
        const message = `${subject} must not use @${nameOf(condition.node)} in the top level selection.`;
        const help = 'Decide in the client whether to subscribe.';
        report({ ...common, ...condition, message, help, operations: [operation] });
      }
      if (conditions.length > 0) return;
      const [first, second] = firstTwo(atRoot.fields.from(operation.node.selectionSet));
      if (second) {
        const message = `${subject} must select only one top level field.`;
        report({ ...common, message, help: 'Write one subscription for each field.', node: second });
      } else if (first && nameOf(first).startsWith('__')) {
        const message = `${subject} must not select an introspection top level field.`;
        report({ ...common, message, node: first });
      } else if (operation.node.selectionSet.selections.length === 0) {
        // Only graphql 17 parses empty braces.
        report({ ...common, message: `${subject} must select one top level field.`, node: operation.node });
      }
    },
  },
);

const firstTwo = (fields: readonly FieldNode[]): FieldNode[] => uniqueBy(fields, responseKeyOf).slice(0, 2);

function findersFor({ schema, documents }: RuleContext, root: string): Finders {
  const collector = new FieldCollector(schema, documents.lookup);
  const partsOf = (
    node: SelectionNode | SelectionSetNode,
  ): Parts<SelectionNode | SelectionSetNode, FieldNode> => {
    if (node.kind === Kind.SELECTION_SET)
      return { items: [], next: node.selections.filter((each) => !isTurnedOff(each)) };
    if (node.kind === Kind.FIELD) return { items: hasClientDirective(node) ? [] : [node], next: [] };
    const fragment = node.kind === Kind.FRAGMENT_SPREAD ? documents.lookup(node) : node;
    const applies = fragment && collector.applies(fragment.typeCondition, root);
    return { items: [], next: applies ? [fragment.selectionSet] : [] };
  };
  return {
    conditions: directiveFinder(documents, {
      entersFields: false,
      wants: ({ node }) => ['skip', 'include'].includes(nameOf(node)),
    }),
    fields: new Gatherer(partsOf, { condense: firstTwo, isDepthFirst: true }),
  };
}
