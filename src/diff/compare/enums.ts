import type { TypeDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { membersOf, nameOf } from '../../schema/nodes.js';
import type { Comparison, Pair } from './comparison.js';
import { compareMembers } from './members.js';

export const enumValueAdded = defineCode(
  'enum-value-added',
  'dangerous',
  'An enum gained a value that a client may not know. Safe if the enum is only input.',
);
export const enumValueRemoved = defineCode(
  'enum-value-removed',
  'breaking',
  'An enum lost a value that operations can send. Dangerous if the enum is only output.',
);

/** The verdict depends on whether the enum is used as input, as output or as both. */
export function compareEnumValues(comparison: Comparison, owner: Pair<TypeDefinitionNode>): void {
  const isInput = comparison.reachable.input.has(nameOf(owner.before));
  const isOutput = comparison.reachable.output.has(nameOf(owner.before));
  compareMembers(comparison, owner, membersOf(owner.before), membersOf(owner.after), {
    removed: (site, details) =>
      comparison.report(enumValueRemoved, site, {
        ...details,
        ...(!isInput && {
          verdict: 'dangerous',
          effect: 'No operation can send it, but code may wait for it.',
        }),
      }),
    added: (site, node) =>
      comparison.report(enumValueAdded, site, {
        node,
        says: 'was added',
        ...(isOutput ? { effect: 'Clients may get a value that they do not know.' } : { verdict: 'safe' }),
      }),
  });
}
