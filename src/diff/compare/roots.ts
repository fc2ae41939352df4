import { defineCode } from '../../core/codes.js';
import { OPERATION_KINDS, type OperationKind, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { reachabilityOf } from '../reachability.js';
import type { Comparison, Site } from './comparison.js';
import { compareFields } from './fields.js';

export const rootAdded = defineCode('root-added', 'safe', 'A type became a root.');
export const rootRemoved = defineCode(
  'root-removed',
  'breaking',
  'A type is no longer a root, so no operation of that kind can run. If the type went too, only that is reported.',
);
export const rootChanged = defineCode(
  'root-changed',
  'breaking',
  'A root has another type, on which top-level fields, fragments and `__typename` depend.',
);

export const SCHEMA_SITE: Site = { subject: {}, inUse: true };

export function compareRoots(comparison: Comparison): void {
  for (const kind of OPERATION_KINDS) compareRoot(comparison, kind);
}

/** A root that comes or goes together with its type is reported once, as that type. */
function compareRoot(comparison: Comparison, kind: OperationKind): void {
  const { before, after } = comparison;
  const [from, to] = [before.roots[kind]?.name.value, after.roots[kind]?.name.value];
  if (isRootByNameOnly(before, after, kind) || isRootByNameOnly(after, before, kind)) return;
  if (from !== undefined && to !== undefined && from !== to) {
    comparison.report(rootChanged, SCHEMA_SITE, {
      node: after.roots[kind],
      says: `changed its ${kind} root from ${from} to ${to}`,
      detail: `${kind}: ${from} -> ${to}`,
      help: `Keep ${from} as the root: fragments and __typename depend on its name, too.`,
    });
    compareRenamedRoot(comparison, from, to);
  } else if (from !== undefined && to === undefined && after.types.has(from)) {
    comparison.report(rootRemoved, SCHEMA_SITE, {
      node: before.roots[kind],
      says: `no longer has ${from} as its ${kind} root`,
      effect: `No ${kind} can run.`,
      detail: kind,
      help: `Put \`${kind}: ${from}\` in the schema block.`,
    });
  } else if (from === undefined && to !== undefined && before.types.has(to)) {
    const says = `now has ${to} as its ${kind} root`;
    comparison.report(rootAdded, SCHEMA_SITE, { node: after.roots[kind], says, detail: kind });
  }
}

/**
 * Some servers print no `schema` block although their type `Subscription` is an ordinary one. It then
 * looks like a root in SDL, while introspection shows it as the result of a field.
 */
function isRootByNameOnly(printed: Schema, served: Schema, kind: OperationKind): boolean {
  const root = printed.roots[kind];
  if (printed.readFrom !== 'sdl' || served.readFrom !== 'introspection' || !root) return false;
  const isNamedInBlock = root.name !== printed.types.get(nameOf(root))?.name;
  if (isNamedInBlock) return false;
  return !served.roots[kind] && reachabilityOf(served).output.has(nameOf(root));
}

/** Most operations never name their root, so a rename must not hide what became of its fields. */
function compareRenamedRoot(comparison: Comparison, from: string, to: string): void {
  const [before, after] = [comparison.before.types.get(from), comparison.after.types.get(to)];
  if (!before || !after || comparison.after.types.has(from)) return;
  compareFields(comparison, { subject: { type: from }, inUse: true, before, after });
}
