import type { ASTNode, FragmentSpreadNode } from 'graphql';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { nameOf } from '../../schema/nodes.js';
import type { Unit } from '../extract/unit.js';
import { type Fragment, labelOf, type Operation } from '../model.js';
import type { Candidates } from './lookup.js';

const MAX_RELATED = 5;

function error(code: string, node: ASTNode, message: string, help: string): Finding {
  return { code, severity: 'error', message, help, ...placeOf(node) };
}

function definedAt(fragments: Candidates): Finding['related'] {
  return fragments.slice(0, MAX_RELATED).map(({ name, place }) => ({ message: `One "${name}".`, ...place }));
}

export function unknownFragment(spread: FragmentSpreadNode, likely: string | undefined): Finding {
  const help = likely
    ? `Did you mean "${likely}"?`
    : 'Define it, or add the file that defines it to the paths.';
  return error('unknown-fragment', spread.name, `Unknown fragment "${nameOf(spread)}".`, help);
}

export function unseenFragment(spread: FragmentSpreadNode): Finding {
  return {
    code: 'unseen-fragment',
    severity: 'warning',
    message: `Fragment "${nameOf(spread)}" may come from an import that cannot be followed, so it is not checked.`,
    help: 'Add the file that defines it to the paths.',
    ...placeOf(spread.name),
  };
}

export function ambiguousSpread(spread: FragmentSpreadNode, candidates: Candidates): Finding {
  const message = `Fragment "${nameOf(spread)}" has ${candidates.length} different definitions, and nothing says which is meant.`;
  const help = 'Rename one, or import the one that is meant.';
  return { ...error('ambiguous-fragment', spread.name, message, help), related: definedAt(candidates) };
}

export function clashingFragments(operation: Operation, fragments: Candidates): Finding {
  const message = `${labelOf(operation)} reaches ${fragments.length} different fragments named "${fragments[0]?.name}".`;
  const help = 'Rename one: a request can hold only one fragment of a name.';
  const node = operation.node.name ?? operation.node;
  return { ...error('ambiguous-fragment', node, message, help), related: definedAt(fragments) };
}

export function fragmentCycle(spread: FragmentSpreadNode, holder: Fragment, target: Fragment): Finding {
  const via = holder === target ? '' : ` via "${holder.name}"`;
  const message = `Cannot spread fragment "${target.name}" within itself${via}.`;
  const finding = error('fragment-cycle', spread, message, 'Spell out as many levels as are needed.');
  return via ? { ...finding, related: [{ message: 'The cycle starts here.', ...target.place }] } : finding;
}

/** Operations in different documents are sent apart, so only those of one document can clash. */
export function operationClashes({ definitions }: Unit): Finding[] {
  const operations = definitions.filter((each) => each.kind === 'operation');
  if (operations.length < 2) return [];
  return [...groupBy(operations, ({ name }) => name)].flatMap(([name, [first, ...others]]) => {
    if (!first) return [];
    if (name === undefined) {
      const message = 'This anonymous operation must be the only defined operation.';
      return [first, ...others].map(({ node }) =>
        error('anonymous-operation', node, message, 'Give it a name.'),
      );
    }
    if (others.length === 0) return [];
    const message = `There can be only one operation named "${name}".`;
    const related = others.slice(0, MAX_RELATED).map(({ place }) => ({ message: 'Also here.', ...place }));
    return [
      { ...error('duplicate-operation', first.node.name ?? first.node, message, 'Rename one.'), related },
    ];
  });
}
