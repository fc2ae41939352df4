import { type ASTNode, type FieldNode, Kind } from 'graphql';
import { uniqueBy } from '../../core/collections.js';
import type { Related } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { compareText, listWords, oneLine } from '../../core/text.js';
import { nameOf } from '../../schema/nodes.js';
import { printValue } from '../../schema/values.js';
import type { Shape, Variant } from '../store/model.js';

/** How many further places a finding shows. */
const MAX_RELATED = 5;

export const labelOf = ({ variant }: Shape): string => variant.operation.label;

export const operationsOf = (variants: readonly Variant[]): string[] =>
  [...new Set(variants.map(({ operation }) => operation.label))].sort(compareText);

export const relatedAt = (node: ASTNode, message: string): Related => ({ message, ...placeOf(node) });

/** A place for each of the first few other selections that have the same fault. */
export function relatedAtOthers<Fault extends { node: ASTNode }>(
  faults: readonly Fault[],
  shown: readonly ASTNode[],
  messageOf: (fault: Fault) => string,
): Related[] {
  return uniqueBy(faults, ({ node }) => node)
    .filter(({ node }) => !shown.includes(node))
    .slice(0, MAX_RELATED)
    .map((fault) => relatedAt(fault.node, messageOf(fault)));
}

/** `total(year: $year)` */
export function printField(node: FieldNode): string {
  const given = (node.arguments ?? []).map(
    (argument) => `${nameOf(argument)}: ${printValue(argument.value)}`,
  );
  return oneLine(given.length === 0 ? nameOf(node) : `${nameOf(node)}(${given.join(', ')})`, 80);
}

export function codeList(words: readonly string[]): string {
  const quoted = [...new Set(words)].map((word) => `\`${word}\``);
  return listWords(quoted, 'and', 4);
}

/** Where an object is selected: `` `me` in Greeting``. */
export function selectionOf(shape: Shape): string {
  return shape.node.kind === Kind.FIELD ? `\`${nameOf(shape.node)}\` in ${labelOf(shape)}` : labelOf(shape);
}

/** `$full is false`, for the conditions in which a variant differs from another of its operation. */
export function conditionsOf(variant: Variant, other?: Variant): string {
  const differing = [...variant.conditions].filter(([name, value]) => other?.conditions.get(name) !== value);
  const clauses = differing.map(([name, value]) => `$${name} is ${value}`);
  return listWords(clauses, 'and', 3);
}
