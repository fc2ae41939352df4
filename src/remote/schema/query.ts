import { stripIgnoredCharacters } from 'graphql';
import type { Operation } from '../http/graphql.js';
import type { Feature } from './features.js';

/** What an introspection query asks for. */
export interface QueryOptions {
  features: ReadonlySet<Feature>;
  /** How many list and non-null wrappers of a type are followed. */
  typeDepth: number;
}

function typeReference(depth: number): string {
  return depth === 0 ? 'kind name' : `kind name ofType { ${typeReference(depth - 1)} }`;
}

/**
 * graphql-js's own query cannot leave out each feature alone. This one has the same shape: graphql-java
 * refuses one that selects `fields`, `inputFields`, `interfaces` or `possibleTypes` more than once.
 */
export function introspectionQuery({ features, typeDepth }: QueryOptions): Operation {
  const given = (feature: Feature, text: string = feature): string => (features.has(feature) ? text : '');
  const all = '(includeDeprecated: true)';
  const allInputs = given('deprecatedInputs', all);
  const deprecation = 'isDeprecated deprecationReason';
  const query = `
    query IntrospectionQuery {
      __schema {
        ${given('schemaDescription', 'description')}
        queryType { name }
        mutationType { name }
        ${given('subscriptionType', 'subscriptionType { name }')}
        types { ...FullType }
        directives {
          name description ${given('isRepeatable')}
          ${given('locations') || 'onOperation onFragment onField'}
          args ${allInputs && given('deprecatedDirectiveArguments', all)} { ...InputValue }
        }
      }
    }
    fragment FullType on __Type {
      kind name description ${given('specifiedByURL') || given('specifiedByUrl')} ${given('isOneOf')}
      fields ${all} { name description args ${allInputs} { ...InputValue } type { ...TypeRef } ${deprecation} }
      inputFields ${allInputs} { ...InputValue }
      interfaces { kind name }
      enumValues ${all} { name description ${deprecation} }
      possibleTypes { kind name }
    }
    fragment InputValue on __InputValue {
      name description type { ...TypeRef } defaultValue ${given('deprecatedInputs', deprecation)}
    }
    fragment TypeRef on __Type { ${typeReference(typeDepth)} }`;
  return { query: stripIgnoredCharacters(query), operationName: 'IntrospectionQuery' };
}
