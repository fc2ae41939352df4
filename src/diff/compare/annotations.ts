import { type ASTNode, Kind, type StringValueNode } from 'graphql';
import { oneLine } from '../../core/text.js';
import { type Annotated, deprecationOf } from '../../schema/nodes.js';
import { compareAppliedDirectives } from './applied-directives.js';
import type { Comparison, Pair } from './comparison.js';

export type Described = ASTNode & Annotated & { readonly description?: StringValueNode | undefined };

const LONGEST_REASON = 120;

/** What is said about a definition: its description, its deprecation and its applied directives. */
export function compareAnnotations(comparison: Comparison, pair: Pair<Described>): void {
  compareDescriptions(comparison, pair);
  if (!pair.before.directives?.length && !pair.after.directives?.length) return;
  compareDeprecations(comparison, pair);
  compareAppliedDirectives(comparison, pair);
}

/** Printers wrap and indent prose as they please, and that is layout. */
function isSameProse(a: string, b: string): boolean {
  const wordsOf = (text: string): string => text.trim().replace(/\s+/g, ' ');
  return a === b || wordsOf(a) === wordsOf(b);
}

function compareDescriptions(comparison: Comparison, pair: Pair<Described>): void {
  const from = pair.before.description?.value ?? '';
  const to = pair.after.description?.value ?? '';
  if (isSameProse(from, to)) return;
  if (!comparison.sees(pair.before.kind === Kind.SCHEMA_DEFINITION ? 'schemaDescription' : 'descriptions'))
    return;
  let says = 'has another description';
  if (from === '') says = 'gained a description';
  if (to === '') says = 'lost its description';
  comparison.report('description-changed', pair, { node: pair.after, says });
}

function compareDeprecations(comparison: Comparison, pair: Pair<Described>): void {
  const { before, after } = pair;
  if (before.kind === Kind.INPUT_VALUE_DEFINITION && !comparison.sees('inputDeprecation')) return;
  const [from, to] = [deprecationOf(before), deprecationOf(after)];
  if (to === undefined) {
    if (from === undefined) return;
    comparison.report('deprecation-removed', pair, { node: before, says: 'is no longer deprecated' });
    return;
  }
  const reason = `("${oneLine(to, LONGEST_REASON)}")`;
  if (from === undefined) {
    comparison.report('deprecation-added', pair, { node: after, says: `was deprecated ${reason}` });
  } else if (!isSameProse(from, to)) {
    const says = `is deprecated for another reason ${reason}`;
    comparison.report('deprecation-changed', pair, { node: after, says });
  }
}
