import { type ConstDirectiveNode, Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import { compareText, oneLine } from '../../core/text.js';
import { ACCESS_DIRECTIVES } from '../../federation/access.js';
import { federationNamesOf } from '../../schema/federation.js';
import type { Schema } from '../../schema/model.js';
import {
  argumentValueOf,
  type Described,
  deprecationOf,
  nameOf,
  stringArgumentOf,
} from '../../schema/nodes.js';
import { canonicalDirective, printDirective } from '../../schema/values.js';
import type { ChangeDetails, Comparison, Pair } from './comparison.js';

export const appliedDirectiveAdded = defineCode(
  'applied-directive-added',
  'safe',
  'A definition gained a directive, which clients do not see.',
);
export const appliedDirectiveRemoved = defineCode(
  'applied-directive-removed',
  'safe',
  'A definition lost a directive, which clients do not see.',
);
export const appliedDirectiveChanged = defineCode(
  'applied-directive-changed',
  'safe',
  'A directive on a definition has other arguments, which clients do not see.',
);
export const becameInaccessible = defineCode(
  'became-inaccessible',
  'breaking',
  'In a subgraph, something gained `@inaccessible`, so the router hides it. Removing it afterwards is safe.',
);
export const keyChanged = defineCode(
  'key-changed',
  'dangerous',
  'In a subgraph, a `@key` that other subgraphs may use changed or went. A further key is safe.',
);

/** These have codes of their own. */
const REPORTED_ELSEWHERE = new Set(['deprecated', 'oneOf']);

/** A subgraph may rename a federation directive, so these two are grouped under labels that are no valid names. */
const KEY = 'federation key';
const INACCESSIBLE = 'federation inaccessible';

const MAX_TEXT_LENGTH = 160;

type Uses = readonly ConstDirectiveNode[];

export function compareAppliedDirectives(comparison: Comparison, pair: Pair<Described>): void {
  const before = usesByRole(comparison, comparison.before, pair.before);
  const after = usesByRole(comparison, comparison.after, pair.after);
  for (const role of new Set([...before.keys(), ...after.keys()])) {
    const meaningOf = (use: ConstDirectiveNode): string => {
      if (role === INACCESSIBLE) return role;
      return role === KEY ? keyMeaning(use) : canonicalDirective(use, comparison.after);
    };
    const onlyIn = (uses: Uses = [], others: Uses = []): Uses => {
      const known = new Set(others.map(meaningOf));
      return uses.filter((use) => !known.has(meaningOf(use)));
    };
    const [old, current] = [before.get(role), after.get(role)];
    reportDifference(comparison, pair, role, onlyIn(old, current), onlyIn(current, old));
  }
}

function usesByRole(comparison: Comparison, schema: Schema, node: Described): Map<string, Uses> {
  const { before, after } = comparison;
  const areBothSdl = before.readFrom === 'sdl' && after.readFrom === 'sdl';
  const isSubgraph = before.dialects.has('federation') || after.dialects.has('federation');
  const accessNames = comparison.comparesAccess
    ? ACCESS_DIRECTIVES.flatMap((name) => federationNamesOf(schema, name))
    : [];
  const uses = (node.directives ?? []).filter((use) =>
    areBothSdl
      ? !REPORTED_ELSEWHERE.has(nameOf(use)) && !accessNames.includes(nameOf(use))
      : nameOf(use) === 'specifiedBy' && comparison.canCompare('specifiedBy'),
  );
  return groupBy(uses, (use) => {
    if (isSubgraph && federationNamesOf(schema, 'key').includes(nameOf(use))) return KEY;
    // A Federation 1 subgraph with no entity has no other sign of being one.
    if (federationNamesOf(schema, 'inaccessible').includes(nameOf(use))) return INACCESSIBLE;
    return nameOf(use);
  });
}

/** A key is a set of fields, in any order and layout. */
function keyMeaning(use: ConstDirectiveNode): string {
  const paths: string[] = [];
  const parents: string[] = [];
  for (const token of stringArgumentOf(use, 'fields')?.match(/\w+|[{}]/g) ?? []) {
    if (token === '{') parents.push(paths.at(-1) ?? '');
    else if (token === '}') parents.pop();
    else paths.push(`${parents.at(-1)?.slice(-MAX_TEXT_LENGTH) ?? ''}.${token}`);
  }
  const resolvable = argumentValueOf(use, 'resolvable');
  return `${paths.sort(compareText)} ${resolvable?.kind !== Kind.BOOLEAN || resolvable.value}`;
}

export function describeDifference(pair: Pair<Described>, lost: Uses, gained: Uses): ChangeDetails {
  const [from, to] = [lost, gained].map((uses) =>
    oneLine(uses.map(printDirective).join(' '), MAX_TEXT_LENGTH),
  );
  let says = `changed ${from} to ${to}`;
  if (lost.length === 0) says = `gained ${to}`;
  if (gained.length === 0) says = `lost ${from}`;
  return { node: gained[0] ?? pair.after, says, detail: `${from || '(none)'} -> ${to || '(none)'}` };
}

export function reportHarmlessDifference(
  comparison: Comparison,
  pair: Pair<Described>,
  lost: Uses,
  gained: Uses,
): void {
  const details = describeDifference(pair, lost, gained);
  if (gained.length === 0) comparison.report(appliedDirectiveRemoved, pair, { ...details, node: lost[0] });
  else comparison.report(lost.length === 0 ? appliedDirectiveAdded : appliedDirectiveChanged, pair, details);
}

function reportDifference(
  comparison: Comparison,
  pair: Pair<Described>,
  role: string,
  lost: Uses,
  gained: Uses,
): void {
  if (lost.length === 0 && gained.length === 0) return;
  const details = describeDifference(pair, lost, gained);

  if (role === INACCESSIBLE && lost.length === 0) {
    const inUse = pair.inUse || comparison.reachable.isShared(pair.subject);
    comparison.report(
      becameInaccessible,
      { subject: pair.subject, inUse },
      {
        node: pair.after,
        says: details.says,
        effect: 'The router hides it from clients.',
        help: 'Treat it as a removal: deprecate it until no client uses it.',
        wasDeprecated: deprecationOf(pair.before) !== undefined,
      },
    );
  } else if (role === KEY && lost.length > 0) {
    comparison.report(keyChanged, pair, {
      ...details,
      effect: 'Other subgraphs may refer to it by the old key.',
      help: 'Keep both keys until every subgraph uses the new one.',
    });
  } else {
    reportHarmlessDifference(comparison, pair, lost, gained);
  }
}
