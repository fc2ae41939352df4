import { isTypeDefinitionNode, Kind, type TypeDefinitionNode } from 'graphql';
import { groupBy } from '../core/collections.js';
import { closestWord } from '../core/suggest.js';
import { compareText } from '../core/text.js';
import { typeNameOf } from '../schema/lookup.js';
import type { Member } from '../schema/model.js';
import { argumentsOf, membersOf, nameOf, printType, unionMembersOf } from '../schema/nodes.js';

type Renamable = Member | TypeDefinitionNode;

/** With more new names of one shape than this, a similar name is likely a coincidence, and looking for it is slow. */
const MAX_CANDIDATES = 50;

/** Everything about a definition but its name, as text to compare. */
function shapeOf(node: Renamable): string {
  if (node.kind === Kind.ENUM_VALUE_DEFINITION) return '';
  if (node.kind === Kind.FIELD_DEFINITION || node.kind === Kind.INPUT_VALUE_DEFINITION) {
    return `${printType(node.type)} ${argumentsOf(node).map(nameOf).sort(compareText)}`;
  }
  const typeOf = (member: Member): string => {
    const name = 'type' in member ? typeNameOf(member) : '';
    return name === nameOf(node) ? 'itself' : name;
  };
  const members = membersOf(node).map((member) => `${nameOf(member)}:${typeOf(member)}`);
  return `${node.kind} ${[...members, ...unionMembersOf(node).map(nameOf)].sort(compareText)}`;
}

const lettersOf = (node: Renamable): string => nameOf(node).toLowerCase().replaceAll('_', '');

function mostAlike(gone: Renamable, candidates: readonly Renamable[]): Renamable | undefined {
  const letters = lettersOf(gone);
  const closest = closestWord(
    letters,
    candidates.map(lettersOf).filter((other) => Math.abs(other.length - letters.length) <= 2),
  );
  const description = gone.description?.value;
  const described = candidates.filter((each) => description && each.description?.value === description);
  const containsOther = (other: string): boolean =>
    Math.min(letters.length, other.length) > 2 && (other.includes(letters) || letters.includes(other));
  return (
    (described.length === 1 ? described[0] : undefined) ??
    candidates.find((each) => lettersOf(each) === closest) ??
    candidates.find((each) => containsOther(lettersOf(each)))
  );
}

/**
 * The new name of each removed thing that looks renamed: something added has its shape, and either a similar
 * name or the same description, or is the only candidate.
 */
export function findRenames(removed: readonly Renamable[], added: readonly Renamable[]): Map<string, string> {
  const renames = new Map<string, string>();
  if (removed.length === 0 || added.length === 0) return renames;
  const addedByShape = groupBy(added, shapeOf);
  for (const [shape, group] of groupBy(removed, shapeOf)) {
    const candidates = new Set(addedByShape.get(shape));
    if (candidates.size > MAX_CANDIDATES) continue;
    const isOnlyPair = removed.length === 1 && added.length === 1;
    for (const gone of group) {
      const [first] = candidates;
      const hasDistinctShape =
        group.length === 1 && candidates.size === 1 && isTypeDefinitionNode(gone) && shape.includes(',');
      const successor = isOnlyPair || hasDistinctShape ? first : mostAlike(gone, [...candidates]);
      if (!successor) continue;
      renames.set(nameOf(gone), nameOf(successor));
      candidates.delete(successor);
    }
  }
  return renames;
}
