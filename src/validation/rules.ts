import {
  FieldsOnCorrectTypeRule,
  FragmentsOnCompositeTypesRule,
  KnownArgumentNamesRule,
  KnownDirectivesRule,
  KnownTypeNamesRule,
  PossibleFragmentSpreadsRule,
  ProvidedRequiredArgumentsRule,
  ScalarLeafsRule,
  UniqueArgumentNamesRule,
  UniqueDirectivesPerLocationRule,
  UniqueInputFieldNamesRule,
  UniqueVariableNamesRule,
  type ValidationRule,
  ValuesOfCorrectTypeRule,
  VariablesAreInputTypesRule,
} from 'graphql';

/**
 * The rules of graphql-js that judge one definition by itself, with the code of their findings. The others
 * follow spreads by name and repeat their work for each operation, so this folder has its own.
 */
export const LOCAL_RULES: readonly (readonly [code: string, rule: ValidationRule])[] = [
  ['unknown-type', KnownTypeNamesRule],
  ['fragment-on-leaf-type', FragmentsOnCompositeTypesRule],
  ['variable-not-input-type', VariablesAreInputTypesRule],
  ['wrong-selection', ScalarLeafsRule],
  ['unknown-field', FieldsOnCorrectTypeRule],
  ['impossible-spread', PossibleFragmentSpreadsRule],
  ['duplicate-variable', UniqueVariableNamesRule],
  ['unknown-directive', KnownDirectivesRule],
  ['duplicate-directive', UniqueDirectivesPerLocationRule],
  ['unknown-argument', KnownArgumentNamesRule],
  ['duplicate-argument', UniqueArgumentNamesRule],
  ['invalid-value', ValuesOfCorrectTypeRule],
  ['missing-argument', ProvidedRequiredArgumentsRule],
  ['duplicate-input-field', UniqueInputFieldNamesRule],
];

/** graphql-js ends a message with its suggestion, which a finding keeps apart. */
export function splitSuggestion(text: string): { message: string; help?: string } {
  const start = text.lastIndexOf(' Did you mean ');
  if (start < 0 || !text.endsWith('?')) return { message: text };
  return { message: text.slice(0, start), help: text.slice(start + 1) };
}
