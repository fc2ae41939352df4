import type { FieldDefinitionNode, TypeDefinitionNode } from 'graphql';
import { fieldsOf } from '../../schema/lookup.js';
import { argumentsOf, printType } from '../../schema/nodes.js';
import { relateTypes } from '../type-relation.js';
import { type Comparison, matchByName, type Pair } from './comparison.js';
import { compareInputs } from './inputs.js';
import { compareMembers } from './members.js';

export function compareFields(comparison: Comparison, owner: Pair<TypeDefinitionNode>): void {
  compareMembers(comparison, owner, matchByName(fieldsOf(owner.before), fieldsOf(owner.after)), {
    removed: (site, account) => comparison.report('field-removed', site, account),
    added: (site, node) => comparison.report('field-added', site, { node, says: 'was added' }),
    kept(pair) {
      compareFieldTypes(comparison, pair);
      compareInputs(comparison, 'argument', pair, argumentsOf(pair.before), argumentsOf(pair.after));
    },
  });
}

function compareFieldTypes(comparison: Comparison, pair: Pair<FieldDefinitionNode>): void {
  const { before, after, subject, inUse } = pair;
  const relation = relateTypes(before.type, after.type);
  if (relation === 'same') return;
  const [from, to] = [printType(before.type), printType(after.type)];
  const account = { node: after, says: `changed type from ${from} to ${to}`, detail: `${from} -> ${to}` };

  if (relation === 'other') {
    const help = 'Add a field with the new type, and deprecate this one.';
    comparison.report('field-type-changed', pair, { ...account, help });
    return;
  }
  if (relation !== 'stricter') {
    comparison.report('field-became-nullable', pair, {
      ...account,
      effect: 'Clients that count on a value may get null.',
      help: 'Make every client handle null there first.',
    });
    return;
  }
  const rival = inUse ? comparison.siblings.find(subject.type ?? '', before, after) : undefined;
  comparison.report('field-became-non-null', pair, {
    ...account,
    ...(rival !== undefined && {
      verdict: 'dangerous',
      effect: `It no longer merges with ${rival}.`,
      help: 'An operation that selects both under one name needs an alias. --documents finds such operations.',
    }),
  });
}
