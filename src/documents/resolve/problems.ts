import type { FragmentSpreadNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { oneLine } from '../../core/text.js';
import { nameOf } from '../../schema/nodes.js';
import type { ParsedDocument } from '../extract/document.js';
import type { ImportLine } from '../extract/import-lines.js';
import { type Fragment, labelOf, type Operation } from '../model.js';

const MAX_RELATED = 5;

export const missingImport = defineCode('missing-import', 'error', 'An `#import` names no file.');
export const unknownFragment = defineCode('unknown-fragment', 'error', 'A spread has no fragment.');
export const unseenFragment = defineCode(
  'unseen-fragment',
  'warning',
  'A fragment may come from an import that cannot be followed, so it is not checked.',
);
export const ambiguousFragment = defineCode(
  'ambiguous-fragment',
  'error',
  'A spread has several different fragments.',
);
export const fragmentCycle = defineCode('fragment-cycle', 'error', 'A fragment spreads itself.');
export const duplicateOperation = defineCode(
  'duplicate-operation',
  'error',
  'Two operations of one document have the same name.',
);
export const anonymousOperation = defineCode(
  'anonymous-operation',
  'error',
  'An operation without a name shares its document with another.',
);

export function importNotFound({ path, place }: ImportLine): Finding {
  const message = `The imported file ${oneLine(path)} does not exist.`;
  const help = 'Correct the path, which starts from the folder of this file.';
  return missingImport({ message, help, ...place });
}

function definedAt(fragments: readonly Fragment[]): Finding['related'] {
  return fragments.slice(0, MAX_RELATED).map(({ name, place }) => ({ message: `One "${name}".`, ...place }));
}

export function unknownSpread(spread: FragmentSpreadNode, likely: string | undefined): Finding {
  const help = likely
    ? `Did you mean "${likely}"?`
    : 'Define it, or add the file that defines it to the paths.';
  return unknownFragment({ message: `Unknown fragment "${nameOf(spread)}".`, help, ...placeOf(spread.name) });
}

export function unseenSpread(spread: FragmentSpreadNode): Finding {
  return unseenFragment({
    message: `Fragment "${nameOf(spread)}" may come from an import that cannot be followed, so it is not checked.`,
    help: 'Add the file that defines it to the paths.',
    ...placeOf(spread.name),
  });
}

export function ambiguousSpread(spread: FragmentSpreadNode, candidates: readonly Fragment[]): Finding {
  const message = `Fragment "${nameOf(spread)}" has ${candidates.length} different definitions, and nothing says which is meant.`;
  const help = 'Rename one, or import the one that is meant.';
  return ambiguousFragment({ message, help, ...placeOf(spread.name), related: definedAt(candidates) });
}

export function clashingFragments(operation: Operation, fragments: readonly Fragment[]): Finding {
  const message = `${labelOf(operation)} reaches ${fragments.length} different fragments named "${fragments[0]?.name}".`;
  const help = 'Rename one: a request can hold only one fragment of a name.';
  return ambiguousFragment({ message, help, ...operation.place, related: definedAt(fragments) });
}

export function cyclicSpread(spread: FragmentSpreadNode, holder: Fragment, target: Fragment): Finding {
  const via = holder === target ? '' : ` via "${holder.name}"`;
  const message = `Cannot spread fragment "${target.name}" within itself${via}.`;
  const help = 'Spell out as many levels as are needed.';
  const finding = fragmentCycle({ message, help, ...placeOf(spread) });
  return via ? { ...finding, related: [{ message: 'The cycle starts here.', ...target.place }] } : finding;
}

/** Operations in different documents are sent apart, so only those of one document can clash. */
export function operationClashes({ definitions }: ParsedDocument): Finding[] {
  const operations = definitions.filter((each) => each.kind === 'operation');
  if (operations.length < 2) return [];
  return [...groupBy(operations, ({ name }) => name)].flatMap(([name, [first, ...others]]) => {
    if (!first) return [];
    if (name === undefined) {
      const message = 'This anonymous operation must be the only defined operation.';
      return [first, ...others].map(({ place }) =>
        anonymousOperation({ message, help: 'Give it a name.', ...place }),
      );
    }
    if (others.length === 0) return [];
    const message = `There can be only one operation named "${name}".`;
    const related = others.slice(0, MAX_RELATED).map(({ place }) => ({ message: 'Also here.', ...place }));
    return [duplicateOperation({ message, help: 'Rename one.', ...first.place, related })];
  });
}
