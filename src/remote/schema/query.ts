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

const ALL = '(includeDeprecated: true)';
const DEPRECATION = 'isDeprecated deprecationReason';

function given({ features }: QueryOptions, feature: Feature, text: string = feature): string {
  return features.has(feature) ? text : '';
}

function directiveFields(options: QueryOptions): string {
  const allInputs = given(options, 'deprecatedInputs', given(options, 'deprecatedDirectiveArguments', ALL));
  return `
    name description ${given(options, 'isRepeatable')}
    ${given(options, 'locations') || 'onOperation onFragment onField'}
    args ${allInputs} { ...InputValue }`;
}

function sharedFragments(options: QueryOptions): string {
  return `
    fragment InputValue on __InputValue {
      name description type { ...TypeRef } defaultValue ${given(options, 'deprecatedInputs', DEPRECATION)}
    }
    fragment TypeRef on __Type { ${typeReference(options.typeDepth)} }`;
}

/**
 * graphql-js's own query cannot leave out each feature alone. This one has the same shape: graphql-java
 * refuses one that selects `fields`, `inputFields`, `interfaces` or `possibleTypes` more than once.
 */
export function introspectionQuery(options: QueryOptions): Operation {
  const allInputs = given(options, 'deprecatedInputs', ALL);
  const specifiedBy = given(options, 'specifiedByURL') || given(options, 'specifiedByUrl');
  const query = `
    query IntrospectionQuery {
      __schema {
        ${given(options, 'schemaDescription', 'description')}
        queryType { name }
        mutationType { name }
        ${given(options, 'subscriptionType', 'subscriptionType { name }')}
        types { ...FullType }
        directives { ${directiveFields(options)} }
      }
    }
    fragment FullType on __Type {
      kind name description ${specifiedBy} ${given(options, 'isOneOf')}
      fields ${ALL} { name description args ${allInputs} { ...InputValue } type { ...TypeRef } ${DEPRECATION} }
      inputFields ${allInputs} { ...InputValue }
      interfaces { kind name }
      enumValues ${ALL} { name description ${DEPRECATION} }
      possibleTypes { kind name }
    }
    ${sharedFragments(options)}`;
  return { query: stripIgnoredCharacters(query), operationName: 'IntrospectionQuery' };
}

/** Asks for the directives again, with the deprecated ones. Most servers would refuse that in the main query. */
export function directivesQuery(options: QueryOptions): Operation {
  const query = `
    query IntrospectionQuery {
      __schema { directives ${ALL} { ${directiveFields(options)} ${DEPRECATION} } }
    }
    ${sharedFragments(options)}`;
  return { query: stripIgnoredCharacters(query), operationName: 'IntrospectionQuery' };
}
