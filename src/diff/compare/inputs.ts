import type { ASTNode, InputValueDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { oneLine } from '../../core/text.js';
import { isRequired } from '../../schema/nodes.js';
import { canonicalValue, printValue } from '../../schema/values.js';
import { relateTypes } from '../type-relation.js';
import { type Comparison, describeTypeChange, type Pair } from './comparison.js';
import { compareMembers } from './members.js';

export const argumentAdded = defineCode('argument-added', 'safe', 'An optional argument was added.');
export const requiredArgumentAdded = defineCode(
  'required-argument-added',
  'breaking',
  'A required argument was added, which no old operation gives.',
);
export const argumentRemoved = defineCode('argument-removed', 'breaking', 'An argument was removed.');
export const argumentTypeChanged = defineCode(
  'argument-type-changed',
  'breaking',
  'An argument no longer takes a literal, null or a variable of its old type, even for `Int` to `Float`.',
);
export const argumentBecameNullable = defineCode(
  'argument-became-nullable',
  'safe',
  'An argument now also takes null.',
);
export const argumentBecameRequired = defineCode(
  'argument-became-required',
  'breaking',
  'A non-null argument lost its default.',
);
export const argumentDefaultChanged = defineCode(
  'argument-default-changed',
  'dangerous',
  'Leaving out an argument now means something else. Safe if it was required.',
);
export const inputFieldAdded = defineCode('input-field-added', 'safe', 'An optional input field was added.');
export const requiredInputFieldAdded = defineCode(
  'required-input-field-added',
  'breaking',
  'A required input field was added, which no old operation gives.',
);
export const inputFieldRemoved = defineCode('input-field-removed', 'breaking', 'An input field was removed.');
export const inputFieldTypeChanged = defineCode(
  'input-field-type-changed',
  'breaking',
  'An input field no longer takes a literal, null or a variable of its old type, even for `Int` to `Float`.',
);
export const inputFieldBecameNullable = defineCode(
  'input-field-became-nullable',
  'safe',
  'An input field now also takes null.',
);
export const inputFieldBecameRequired = defineCode(
  'input-field-became-required',
  'breaking',
  'A non-null input field lost its default.',
);
export const inputFieldDefaultChanged = defineCode(
  'input-field-default-changed',
  'dangerous',
  'Leaving out an input field now means something else. Safe if it was required.',
);

type Input = InputValueDefinitionNode;

/** Arguments and input fields follow the same rules, under codes of their own. */
export const ARGUMENT_CODES = {
  added: argumentAdded,
  requiredAdded: requiredArgumentAdded,
  removed: argumentRemoved,
  typeChanged: argumentTypeChanged,
  becameNullable: argumentBecameNullable,
  becameRequired: argumentBecameRequired,
  defaultChanged: argumentDefaultChanged,
};

type InputCodes = typeof ARGUMENT_CODES;

export const INPUT_FIELD_CODES: InputCodes = {
  added: inputFieldAdded,
  requiredAdded: requiredInputFieldAdded,
  removed: inputFieldRemoved,
  typeChanged: inputFieldTypeChanged,
  becameNullable: inputFieldBecameNullable,
  becameRequired: inputFieldBecameRequired,
  defaultChanged: inputFieldDefaultChanged,
};

const MAX_VALUE_LENGTH = 80;

export function compareInputs(
  comparison: Comparison,
  codes: InputCodes,
  owner: Pair<ASTNode>,
  before: readonly Input[],
  after: readonly Input[],
): void {
  if (before.length === 0 && after.length === 0) return;
  compareMembers(comparison, owner, before, after, {
    removed: (site, details) => comparison.report(codes.removed, site, details),
    added(site, node) {
      if (!isRequired(node)) return comparison.report(codes.added, site, { node, says: 'was added' });
      const help = 'Give it a default, or make it nullable.';
      comparison.report(codes.requiredAdded, site, { node, says: 'was added and is required', help });
    },
    kept(pair) {
      compareInputTypes(comparison, codes, pair);
      compareDefaults(comparison, codes, pair);
    },
  });
}

/** Even `Int` to `Float` breaks: a variable declared as `Int` no longer fits. */
function compareInputTypes(comparison: Comparison, codes: InputCodes, pair: Pair<Input>): void {
  const relation = relateTypes(pair.before.type, pair.after.type);
  if (relation === 'same') return;
  const details = describeTypeChange(pair);
  if (relation === 'looser') {
    comparison.report(codes.becameNullable, pair, details);
    return;
  }
  const help =
    relation === 'other'
      ? 'Offer the new type under another name, and deprecate this one.'
      : 'Keep it nullable until every client always sends a value.';
  comparison.report(codes.typeChanged, pair, { ...details, help });
}

function compareDefaults(comparison: Comparison, codes: InputCodes, pair: Pair<Input>): void {
  const { before, after } = pair;
  if (!before.defaultValue && !after.defaultValue) return;
  // Both are read by the new types, so that a change inside those is not reported again here.
  const [from, to] = [before, after].map(
    ({ defaultValue }) => defaultValue && canonicalValue(defaultValue, after.type, comparison.after.types),
  );
  if (from === to) return;

  const [was, is] = [before, after].map(
    ({ defaultValue }) => defaultValue && oneLine(printValue(defaultValue), MAX_VALUE_LENGTH),
  );
  if (isRequired(after)) {
    const says = `lost its default ${was} and is now required`;
    comparison.report(codes.becameRequired, pair, { node: after, says, help: 'Keep the default.' });
    return;
  }
  let says = `changed its default from ${was} to ${is}`;
  if (was === undefined) says = `gained the default ${is}`;
  if (is === undefined) says = `lost its default ${was}`;
  comparison.report(codes.defaultChanged, pair, {
    node: after,
    says,
    detail: `${from ?? '(none)'} -> ${to ?? '(none)'}`,
    // No old operation leaves out what was required.
    ...(isRequired(before)
      ? { verdict: 'safe' }
      : { effect: 'Clients that leave it out may get other results.' }),
  });
}
