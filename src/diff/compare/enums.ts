import type { TypeDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { membersOf, nameOf } from '../../schema/nodes.js';
import { type Comparison, matchByName, type Pair } from './comparison.js';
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

/** What a value means to clients depends on which way the enum travels. */
export function compareEnumValues(comparison: Comparison, owner: Pair<TypeDefinitionNode>): void {
  const isInput = comparison.surface.input.has(nameOf(owner.before));
  const isOutput = comparison.surface.output.has(nameOf(owner.before));
  compareMembers(comparison, owner, matchByName(membersOf(owner.before), membersOf(owner.after)), {
    removed: (site, account) =>
      comparison.report(enumValueRemoved, site, {
        ...account,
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
