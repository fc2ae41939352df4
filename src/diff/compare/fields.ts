import type { FieldDefinitionNode, TypeDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { isExternal } from '../../schema/federation.js';
import { fieldsOf, typeNameOf } from '../../schema/lookup.js';
import { argumentsOf, printType } from '../../schema/nodes.js';
import { relateTypes } from '../type-relation.js';
import { type Comparison, describeTypeChange, type Pair } from './comparison.js';
import { ARGUMENT_CODES, compareInputs } from './inputs.js';
import { compareMembers, describeForeignRemoval } from './members.js';
import { renamedRoots } from './renamed-roots.js';

export const fieldAdded = defineCode('field-added', 'safe', 'A field was added.');
export const fieldRemoved = defineCode('field-removed', 'breaking', 'A field was removed.');
export const fieldTypeChanged = defineCode('field-type-changed', 'breaking', 'A field has another type.');
export const fieldBecameNullable = defineCode(
  'field-became-nullable',
  'breaking',
  'A field may now be null.',
);
export const fieldBecameNonNull = defineCode(
  'field-became-non-null',
  'safe',
  'A field can no longer be null. Dangerous if it no longer merges with a field of the same name on a sibling type.',
);

export function compareFields(comparison: Comparison, owner: Pair<TypeDefinitionNode>): void {
  compareMembers(comparison, owner, fieldsOf(owner.before), fieldsOf(owner.after), {
    removed(site, details, node) {
      const { before } = comparison;
      const isForeign = before.dialects.has('federation') && isExternal(before, owner.before, node);
      comparison.report(fieldRemoved, site, isForeign ? describeForeignRemoval(node) : details);
    },
    added: (site, node) => comparison.report(fieldAdded, site, { node, says: 'was added' }),
    kept(pair) {
      compareFieldTypes(comparison, pair);
      compareInputs(comparison, ARGUMENT_CODES, pair, argumentsOf(pair.before), argumentsOf(pair.after));
    },
  });
}

function compareFieldTypes(comparison: Comparison, pair: Pair<FieldDefinitionNode>): void {
  const { before, after, subject, inUse } = pair;
  const relation = relateTypes(before.type, after.type);
  if (relation === 'same') return;
  const newName = renamedRoots(comparison).get(typeNameOf(before));
  if (newName && printType(before.type).replace(/\w+/, newName) === printType(after.type)) return;
  const details = describeTypeChange(pair);

  if (relation === 'other') {
    const help = 'Add a field with the new type, and deprecate this one.';
    comparison.report(fieldTypeChanged, pair, { ...details, help });
    return;
  }
  if (relation !== 'stricter') {
    comparison.report(fieldBecameNullable, pair, {
      ...details,
      effect: 'Clients that count on a value may get null.',
      help: 'Make every client handle null there first.',
    });
    return;
  }
  const conflict = inUse ? comparison.siblings.find(subject.type ?? '', before, after) : undefined;
  comparison.report(fieldBecameNonNull, pair, {
    ...details,
    ...(conflict !== undefined && {
      verdict: 'dangerous',
      effect: `It no longer merges with ${conflict}.`,
      help: 'An operation that selects both under one name needs an alias. --documents finds such operations.',
    }),
  });
}
