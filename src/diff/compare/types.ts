import type { TypeDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { isExternal, isSuppliedToSubgraph } from '../../schema/federation.js';
import { fieldsOf, hasFields, inputFieldsOf } from '../../schema/lookup.js';
import { directiveOn, KIND_NAMES, keywordOf, nameOf } from '../../schema/nodes.js';
import { findRenames } from '../renames.js';
import { compareInterfaces, compareUnionMembers, reportNewImplementer } from './abstract-types.js';
import { compareAnnotations } from './annotations.js';
import { type Comparison, matchByName, type Pair, type Site } from './comparison.js';
import { compareEnumValues } from './enums.js';
import { compareFields } from './fields.js';
import { compareInputs, INPUT_FIELD_CODES } from './inputs.js';
import { describeForeignRemoval } from './members.js';
import { renamedRoots } from './renamed-roots.js';

export const typeAdded = defineCode('type-added', 'safe', 'A type was added.');
export const typeRemoved = defineCode('type-removed', 'breaking', 'A type was removed.');
export const typeKindChanged = defineCode(
  'type-kind-changed',
  'breaking',
  'A type became another kind of type, which takes other selections and values.',
);
export const oneOfAdded = defineCode(
  'one-of-added',
  'breaking',
  'An input type gained `@oneOf`, so it takes exactly one non-null field.',
);
export const oneOfRemoved = defineCode('one-of-removed', 'safe', 'An input type lost `@oneOf`.');

export function compareTypes(comparison: Comparison): void {
  const { before: old, after: current, reachable } = comparison;
  // What a platform supplies exists whether or not a source defines it, so it is never added or removed.
  const isSupplied = (name: string): boolean =>
    [old, current].some((schema) => schema.impliedTypes.has(name) || isSuppliedToSubgraph(schema, name));
  const isWritten = (type: TypeDefinitionNode): boolean => !isSupplied(nameOf(type));
  const { removed, added, kept } = matchByName(
    [...old.types.values()].filter(isWritten),
    [...current.types.values()].filter(isWritten),
  );
  const siteOf = (type: TypeDefinitionNode): Site => ({
    subject: { type: nameOf(type) },
    inUse: reachable.has(nameOf(type)),
  });

  const renames = findRenames(removed, added);
  const roots = [...renamedRoots(comparison)].flat();
  for (const node of removed) {
    if (roots.includes(nameOf(node))) continue;
    if (isOnlyReferredTo(comparison, node)) {
      comparison.report(typeRemoved, siteOf(node), describeForeignRemoval(node));
      continue;
    }
    const newName = renames.get(nameOf(node));
    const help =
      newName === undefined
        ? 'Deprecate the fields that lead to it, and keep it until no client uses them.'
        : `This looks like a rename to ${newName}. Fragments, variables and __typename all depend on the name.`;
    comparison.report(typeRemoved, siteOf(node), { node, says: 'was removed', help });
  }
  for (const node of added) {
    if (roots.includes(nameOf(node)) || reportNewImplementer(comparison, node)) continue;
    comparison.report(typeAdded, siteOf(node), {
      node,
      says: `was added as ${KIND_NAMES[keywordOf(node)]}`,
    });
  }
  for (const [before, after] of kept) {
    if (comparison.haveSameText(before, after)) continue;
    compareType(comparison, { ...siteOf(before), before, after });
  }
}

/** Whether a subgraph had a type only for `@external` fields: its own, or those that lead to it. */
function isOnlyReferredTo(comparison: Comparison, type: TypeDefinitionNode): boolean {
  const { before, reachable } = comparison;
  if (!before.dialects.has('federation') || !reachable.has(nameOf(type))) return false;
  const fields = fieldsOf(type);
  const isStub = fields.length > 0 && fields.every((field) => isExternal(before, type, field));
  return isStub || !comparison.owned.has(nameOf(type));
}

function compareType(comparison: Comparison, pair: Pair<TypeDefinitionNode>): void {
  const { before, after } = pair;
  const [from, to] = [keywordOf(before), keywordOf(after)];
  if (from !== to) {
    comparison.report(typeKindChanged, pair, {
      node: after,
      says: `changed from ${KIND_NAMES[from]} to ${KIND_NAMES[to]}`,
      detail: `${from} -> ${to}`,
      help: 'Give the new type another name.',
    });
  }
  compareAnnotations(comparison, pair);

  // An object type that becomes an interface keeps its fields, and may lose one besides.
  if (hasFields(before) && hasFields(after)) {
    compareInterfaces(comparison, pair);
    compareFields(comparison, pair);
  } else if (from === 'union' && to === 'union') {
    compareUnionMembers(comparison, pair);
  } else if (from === 'enum' && to === 'enum') {
    compareEnumValues(comparison, pair);
  } else if (from === 'input' && to === 'input') {
    compareOneOf(comparison, pair);
    compareInputs(comparison, INPUT_FIELD_CODES, pair, inputFieldsOf(before), inputFieldsOf(after));
  }
}

function compareOneOf(comparison: Comparison, pair: Pair<TypeDefinitionNode>): void {
  if (!comparison.canCompare('oneOf')) return;
  const [was, is] = [directiveOn(pair.before, 'oneOf'), directiveOn(pair.after, 'oneOf')];
  if (was && !is) comparison.report(oneOfRemoved, pair, { node: pair.before, says: 'is no longer @oneOf' });
  if (was || !is) return;
  comparison.report(oneOfAdded, pair, {
    node: pair.after,
    says: 'is now @oneOf',
    effect: 'It takes exactly one field, which must not be null.',
    help: 'Add a new input type for that, and deprecate the uses of this one.',
  });
}
