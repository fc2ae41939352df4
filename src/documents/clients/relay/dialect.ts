import { anyOf, type Dialect } from '../dialect.js';

const COMMON = `
  alias appendEdge appendNode argumentDefinitions arguments assignable catch connection dangerously_unaliased_fixme
  deleteEdge deleteRecord inline match module no_inline preloadable prependEdge prependNode raw_response_type
  refetchable relay relay_test_operation required stream_connection throwOnFieldError uncheckedArguments_DEPRECATED
  updatable waterfall`;

export const IGNORE_UNUSED_VARIABLES = 'DEPRECATED__relay_ignore_unused_variables_error';

export const RELAY: Dialect = {
  title: 'Relay',
  client: 'relay',
  packages: anyOf(`
    (?:react|solid|rescript|babel-plugin)-relay(?:/.*)? relay-(?:runtime|compiler|hooks)(?:/.*)?`),
  directives: anyOf(`${COMMON} ${IGNORE_UNUSED_VARIABLES} __clientField __debug exec_time_resolvers`),
  ownsDirectives: true,
};

/** What is allowed of Relay where nothing says which client a project has. */
export const RELAY_COMMON: Dialect = { title: 'Relay', directives: anyOf(COMMON) };

/** GraphQL Code Generator can compile Relay's fragment arguments away for any client. */
export const FRAGMENT_ARGUMENTS: Dialect = {
  title: 'Relay',
  directives: anyOf('argumentDefinitions arguments uncheckedArguments_DEPRECATED'),
};

/** Only Relay's documents have these. */
export const RELAY_MARKS =
  /@(?:relay\s*\(\s*(?:plural|mask)|refetchable\s*\(\s*queryName|stream_connection|raw_response_type|DEPRECATED__relay_)/;

/** Relay answers this field on every object from its own store. */
export const RELAY_ID = '__id';
