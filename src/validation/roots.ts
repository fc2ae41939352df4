import { visit } from 'graphql';
import { hasClientDirective } from '../documents/clients/directives.js';
import { Sender } from '../documents/clients/sent.js';
import type { Definition, Operation } from '../documents/model.js';
import { FieldCollector } from '../documents/selections/collect.js';
import { nameOf } from '../schema/nodes.js';
import { DepthGauge } from './depth.js';
import type { Judging } from './walker.js';

/** The schema must have the operation's root type, and a subscription must select one field of it. */
export function checkRoot(judging: Judging, operation: Operation): void {
  const { schema, documents, report } = judging;
  const kind = operation.node.operation;
  const root = schema.roots[kind];
  const common = { definition: operation, coordinates: root ? [nameOf(root)] : [] };
  if (!root) {
    if (judging.skipsLocal && !new Sender(documents, schema).documentOf(operation)) return;
    const message = `The schema has no ${kind} type, so it takes no ${kind}.`;
    const help = 'Check that this is the schema that the operation is meant for.';
    report({ ...common, code: 'missing-root-type', message, help, node: operation.node });
    return;
  }
  if (kind !== 'subscription') return;

  const fields = new FieldCollector(schema, documents.lookup)
    .fields(nameOf(root), operation.node.selectionSet)
    .filter(({ node }) => !hasClientDirective(node));
  const subject = operation.name ? `Subscription "${operation.name}"` : 'Anonymous Subscription';
  const [, extra] = fields;
  const meta = fields.find(({ name }) => name.startsWith('__'));
  if (extra) {
    const message = `${subject} must select only one top level field.`;
    const help = 'Write one subscription for each field.';
    report({ ...common, code: 'subscription-root', message, help, node: extra.node });
  } else if (meta) {
    const message = `${subject} must not select an introspection top level field.`;
    report({ ...common, code: 'subscription-root', message, node: meta.node });
  }
}

const INTROSPECTION_LISTS = new Set(['fields', 'interfaces', 'possibleTypes', 'inputFields']);
const MAX_INTROSPECTION_LISTS = 2;

/** Not a rule of the specification, but servers built on graphql-js apply it. */
export function checkIntrospectionDepth(
  { documents, report }: Judging,
  definitions: readonly Definition[],
): void {
  if (definitions.length === 0) return;
  const gauge = new DepthGauge(documents, (field) => INTROSPECTION_LISTS.has(nameOf(field)));
  for (const definition of definitions) {
    visit(definition.node, {
      Field(node) {
        if (nameOf(node) !== '__schema' && nameOf(node) !== '__type') return undefined;
        if (gauge.depthOf(node.selectionSet) <= MAX_INTROSPECTION_LISTS) return false;
        const message = 'Maximum introspection depth exceeded.';
        const help = 'Nest fields, inputFields, interfaces and possibleTypes at most two deep.';
        report({ code: 'introspection-too-deep', message, help, node, definition, coordinates: [] });
        return false;
      },
    });
  }
}
