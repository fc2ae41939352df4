import type { TypeDefinitionNode } from 'graphql';
import { membersOf, nameOf } from '../../schema/nodes.js';
import { type Comparison, matchByName, type Pair } from './comparison.js';
import { compareMembers } from './members.js';

/** What a value means to clients depends on which way the enum travels. */
export function compareEnumValues(comparison: Comparison, owner: Pair<TypeDefinitionNode>): void {
  const isInput = comparison.surface.input.has(nameOf(owner.before));
  const isOutput = comparison.surface.output.has(nameOf(owner.before));
  compareMembers(comparison, owner, matchByName(membersOf(owner.before), membersOf(owner.after)), {
    removed: (site, account) =>
      comparison.report('enum-value-removed', site, {
        ...account,
        ...(!isInput && {
          verdict: 'dangerous',
          effect: 'No operation can send it, but code may wait for it.',
        }),
      }),
    added: (site, node) =>
      comparison.report('enum-value-added', site, {
        node,
        says: 'was added',
        ...(isOutput ? { effect: 'Clients may get a value that they do not know.' } : { verdict: 'safe' }),
      }),
  });
}
