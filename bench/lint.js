// The schema rules that gqlt and graphql-eslint share, with the same settings for both.

const asErrors = (codes) => Object.fromEntries(codes.map((code) => [code, 'error']));

const USUAL_STYLES = {
  types: 'PascalCase',
  FieldDefinition: 'camelCase',
  InputValueDefinition: 'camelCase',
  DirectiveDefinition: 'camelCase',
  EnumValueDefinition: 'UPPER_CASE',
};

export const DEFAULT_RULES = {
  'naming-convention': ['error', USUAL_STYLES],
  ...asErrors(['no-unreachable-types', 'require-deprecation-reason', 'unique-enum-value-names']),
};

export const ALL_RULES = {
  ...DEFAULT_RULES,
  'require-description': ['error', { types: true, FieldDefinition: true }],
  ...asErrors([
    'description-style',
    'input-name',
    'no-hashtag-description',
    'no-scalar-result-type-on-mutation',
    'no-typename-prefix',
    'relay-arguments',
    'relay-connection-types',
    'relay-edge-types',
    'relay-page-info',
    'require-deprecation-date',
    'require-nullable-result-in-root',
    'strict-id-in-types',
  ]),
};

/** Added to the schema, so that every run has something to find. */
export const PLANTED_TYPE = 'PlantedOrphan';

export const gqltFlags = (rules) =>
  Object.entries(rules).map(([code, setting]) => `--rule=${code}=${JSON.stringify(setting)}`);

export const eslintFlags = (rules) =>
  Object.entries(rules).map(([code, setting]) => `--rule={"graphql/${code}":${JSON.stringify(setting)}}`);
