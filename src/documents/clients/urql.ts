import { anyOf, type Dialect } from './dialect.js';

export const URQL: Dialect = {
  title: 'urql',
  client: 'urql',
  packages: anyOf('urql next-urql @urql/.*'),
  directives: /^_/,
};

/** The exchange fills a `@populate` field with what the app's queries select of its type, so it adds no new use. */
export const URQL_POPULATE: Dialect = {
  title: '@urql/exchange-populate',
  packages: anyOf('@urql/exchange-populate'),
  directives: anyOf('populate'),
};
