// What to tell someone who brings a rule of graphql-eslint that has another name here, or none.

const RENAMED: Readonly<Record<string, string>> = {
  'no-deprecated': 'deprecated',
  'no-unused-fragments': 'unused-fragment',
  'no-unused-variables': 'unused-variable',
  'selection-set-depth': 'too-deep',
  'require-id-when-available': 'require-selections',
  'no-case-insensitive-enum-values-duplicates': 'unique-enum-value-names',
};

const OF_THE_SPECIFICATION = `
  executable-definitions fields-on-correct-type fragments-on-composite-type known-argument-names known-directives
  known-fragment-names known-type-names lone-anonymous-operation lone-schema-definition no-fragment-cycles
  no-undefined-variables one-field-subscriptions overlapping-fields-can-be-merged possible-fragment-spread
  possible-type-extension provided-required-arguments scalar-leafs unique-argument-names unique-directive-names
  unique-directive-names-per-location unique-field-definition-names unique-input-field-names unique-operation-types
  unique-type-names unique-variable-names value-literals-of-correct-type variables-are-input-types
  variables-in-allowed-position require-nullable-fields-with-oneof`.split(/\s+/);

const LACKING = `
  alphabetize lone-executable-definition no-one-place-fragments no-root-type
  require-field-of-type-query-in-mutation-result require-type-pattern-with-oneof`.split(/\s+/);

export const withoutPlugin = (name: string): string => name.replace(/^@graphql-eslint\//, '');

export function helpForEslintRule(name: string): string | undefined {
  if (name === '') return undefined;
  if (Object.hasOwn(RENAMED, name)) return `Did you mean ${RENAMED[name]}?`;
  if (LACKING.includes(name)) return "That rule is graphql-eslint's, and gqlt has none like it. Remove it.";
  if (!OF_THE_SPECIFICATION.includes(name)) return undefined;
  return "That rule is graphql-eslint's. Remove it: `gqlt validate --strict` checks the whole specification.";
}
