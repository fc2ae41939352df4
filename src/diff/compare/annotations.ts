import { type DirectiveNode, Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { oneLine } from '../../core/text.js';
import { type Described, deprecationOf } from '../../schema/nodes.js';
import { compareAppliedDirectives } from './applied-directives.js';
import type { Comparison, Pair } from './comparison.js';

export const deprecationAdded = defineCode('deprecation-added', 'safe', 'Something was deprecated.');
export const deprecationRemoved = defineCode('deprecation-removed', 'safe', 'A deprecation was lifted.');
export const deprecationChanged = defineCode(
  'deprecation-changed',
  'safe',
  'A deprecation has a new reason.',
);
export const descriptionChanged = defineCode('description-changed', 'safe', 'A description changed.');

const MAX_REASON_LENGTH = 120;

/** What is said about a definition: its description, its deprecation and its applied directives. */
export function compareAnnotations(comparison: Comparison, pair: Pair<Described>): void {
  compareDescriptions(comparison, pair);
  const [before, after] = [pair.before.directives ?? [], pair.after.directives ?? []];
  const isUnchanged = (use: DirectiveNode, index: number): boolean =>
    comparison.haveSameText(use, after[index] ?? use);
  if (before.length === after.length && before.every(isUnchanged)) return;
  compareDeprecations(comparison, pair);
  compareAppliedDirectives(comparison, pair);
}

/** Ignores white space, because schema printers wrap and indent text differently. */
function isSameProse(a: string, b: string): boolean {
  const wordsOf = (text: string): string => text.trim().replace(/\s{2,}|[^\S ]/g, ' ');
  return a === b || wordsOf(a) === wordsOf(b);
}

function compareDescriptions(comparison: Comparison, pair: Pair<Described>): void {
  const from = pair.before.description?.value ?? '';
  const to = pair.after.description?.value ?? '';
  if (isSameProse(from, to)) return;
  const feature = pair.before.kind === Kind.SCHEMA_DEFINITION ? 'schemaDescription' : 'descriptions';
  if (!comparison.canCompare(feature)) return;
  let says = 'has another description';
  if (from === '') says = 'gained a description';
  if (to === '') says = 'lost its description';
  comparison.report(descriptionChanged, pair, { node: pair.after, says });
}

function compareDeprecations(comparison: Comparison, pair: Pair<Described>): void {
  const { before, after } = pair;
  if (before.kind === Kind.INPUT_VALUE_DEFINITION && !comparison.canCompare('inputDeprecation')) return;
  const [from, to] = [deprecationOf(before), deprecationOf(after)];
  if (from === to) return;
  if (to === undefined) {
    comparison.report(deprecationRemoved, pair, { node: before, says: 'is no longer deprecated' });
    return;
  }
  const reason = `("${oneLine(to, MAX_REASON_LENGTH)}")`;
  if (from === undefined) {
    comparison.report(deprecationAdded, pair, { node: after, says: `was deprecated ${reason}` });
  } else if (!isSameProse(from, to)) {
    const says = `is deprecated for another reason ${reason}`;
    comparison.report(deprecationChanged, pair, { node: after, says });
  }
}
