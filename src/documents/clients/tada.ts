import { anyOf, type Dialect } from './dialect.js';

/** Its `graphql()` function removes these, and another library sends the result. */
export const TADA: Dialect = {
  title: 'gql.tada',
  packages: anyOf('gql.tada'),
  directives: anyOf('_optional _required _unmask'),
};
