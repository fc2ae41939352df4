import type { ASTNode } from 'graphql';
import { OPERATION_KINDS, type OperationKind, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { Comparison, Site } from './comparison.js';
import { compareFields } from './fields.js';

export const SCHEMA_SITE: Site = { subject: {}, inUse: true };

/** The entry in the `schema` block, or without a block the type itself. */
function rootNode(schema: Schema, kind: OperationKind): ASTNode | undefined {
  const root = schema.roots[kind];
  return root && (root.loc ? root : schema.types.get(nameOf(root)));
}

export function compareRoots(comparison: Comparison): void {
  for (const kind of OPERATION_KINDS) compareRoot(comparison, kind);
}

/** A root that comes or goes together with its type is told once, as that type. */
function compareRoot(comparison: Comparison, kind: OperationKind): void {
  const { before, after } = comparison;
  const [from, to] = [before.roots[kind]?.name.value, after.roots[kind]?.name.value];
  if (from !== undefined && to !== undefined && from !== to) {
    comparison.report('root-changed', SCHEMA_SITE, {
      node: rootNode(after, kind),
      says: `changed its ${kind} root from ${from} to ${to}`,
      detail: `${kind}: ${from} -> ${to}`,
      help: `Keep ${from} as the root: fragments and __typename depend on its name, too.`,
    });
    compareRenamedRoot(comparison, from, to);
  } else if (from !== undefined && to === undefined && after.types.has(from)) {
    comparison.report('root-removed', SCHEMA_SITE, {
      node: rootNode(before, kind),
      says: `no longer has ${from} as its ${kind} root`,
      effect: `No ${kind} can run.`,
      detail: kind,
      help: `Put \`${kind}: ${from}\` in the schema block.`,
    });
  } else if (from === undefined && to !== undefined && before.types.has(to)) {
    const says = `now has ${to} as its ${kind} root`;
    comparison.report('root-added', SCHEMA_SITE, { node: rootNode(after, kind), says, detail: kind });
  }
}

/** Most operations never name their root, so a rename must not hide what became of its fields. */
function compareRenamedRoot(comparison: Comparison, from: string, to: string): void {
  const [before, after] = [comparison.before.types.get(from), comparison.after.types.get(to)];
  if (!before || !after || comparison.after.types.has(from)) return;
  compareFields(comparison, { subject: { type: from }, inUse: true, before, after });
}
