import { type InputValueDefinitionNode, Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import { oneLine } from '../../core/text.js';
import { argumentCoordinate } from '../coordinates.js';
import type { Member } from '../model.js';
import { argumentsOf, findNamed, hasRepeats, isRequired, nameOf } from '../nodes.js';
import { type MergeContext, mergeDescriptions, reportClash, reportRepeat } from './context.js';
import { mergeAppliedDirectives } from './directives.js';
import { memberSignature } from './signature.js';

export const memberConflict = defineCode(
  'member-conflict',
  'error',
  'A field, argument or enum value is defined twice in different ways.',
);

interface MemberLists<Node extends Member> {
  /** The members of each part that defines or extends their owner. */
  lists: readonly (readonly Node[])[];
  coordinateOf(name: string): string;
  /** Whether a member that two lists share is worth a warning. One that a single list repeats always is. */
  warnIfShared: boolean;
}

/** Each member once, in the order of first appearance. */
export function mergeMembers<Node extends Member>(context: MergeContext, owner: MemberLists<Node>): Node[] {
  const entries = owner.lists.flatMap((list, listIndex) => list.map((member) => ({ member, listIndex })));
  const merged: Node[] = [];
  for (const [name, [first, ...others]] of groupBy(entries, ({ member }) => nameOf(member))) {
    if (!first) continue;
    const coordinate = owner.coordinateOf(name);
    const agreeing = others.filter(({ member }) => agree(context, coordinate, first.member, member));
    const repeat = agreeing.find(({ listIndex }) => owner.warnIfShared || listIndex === first.listIndex);
    if (repeat) reportRepeat(context, coordinate, first.member, repeat.member);
    const repeats = agreeing.map(({ member }) => member);
    merged.push(combine(context, coordinate, first.member, repeats));
  }
  return merged;
}

function combine<Node extends Member>(
  context: MergeContext,
  coordinate: string,
  first: Node,
  repeats: Node[],
): Node {
  if (repeats.length === 0 && !hasRepeats(argumentsOf(first))) return first;
  const all = [first, ...repeats];
  const combined = {
    ...first,
    description: mergeDescriptions(context, coordinate, all),
    directives: mergeAppliedDirectives(context, coordinate, all),
  };
  if (first.kind !== Kind.FIELD_DEFINITION) return combined;
  return { ...combined, arguments: mergeArguments(context, coordinate, all.map(argumentsOf)) };
}

export function mergeArguments(
  context: MergeContext,
  owner: string,
  lists: readonly (readonly InputValueDefinitionNode[])[],
): InputValueDefinitionNode[] {
  return mergeMembers(context, {
    lists,
    coordinateOf: (name) => argumentCoordinate(owner, name),
    warnIfShared: false,
  });
}

function agree(context: MergeContext, coordinate: string, first: Member, second: Member): boolean {
  // When uniting, an optional argument that only one side has is no conflict: the callers of both can still call it.
  const signatureOf = (member: Member, counterpart: Member): string => {
    const counts = (input: InputValueDefinitionNode): boolean =>
      context.mode !== 'unite' || isRequired(input) || !!findNamed(argumentsOf(counterpart), nameOf(input));
    return memberSignature(context, member, argumentsOf(member).filter(counts));
  };
  const [one, other] = [signatureOf(first, second), signatureOf(second, first)];
  if (one === other) return true;
  const message = `${coordinate} is defined twice, as \`${oneLine(one)}\` and as \`${oneLine(other)}\`.`;
  const help = 'Make the two agree, or rename one.';
  reportClash(context, memberConflict, { coordinate, message, help, first, second });
  return false;
}
