import { type ASTNode, DirectiveLocation, type DirectiveNode, Kind } from 'graphql';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';

const APOLLO = ['client', 'connection', 'export', 'nonreactive', 'unmask'];

const RELAY = [
  'alias',
  'appendEdge',
  'appendNode',
  'argumentDefinitions',
  'arguments',
  'assignable',
  'catch',
  'dangerously_unaliased_fixme',
  'deleteEdge',
  'deleteRecord',
  'inline',
  'match',
  'module',
  'no_inline',
  'preloadable',
  'prependEdge',
  'prependNode',
  'raw_response_type',
  'refetchable',
  'relay',
  'relay_test_operation',
  'required',
  'stream_connection',
  'throwOnFieldError',
  'uncheckedArguments_DEPRECATED',
  'updatable',
  'waterfall',
];

/** gql.tada's, which its `graphql()` function removes. */
const TADA = ['_optional', '_required', '_unmask'];

const REMOVED_BY_CLIENTS: ReadonlySet<string> = new Set([...APOLLO, ...RELAY, ...TADA]);

/** Clients send these, and servers that obey them often leave them out of their schema. */
const INCREMENTAL: ReadonlySet<string> = new Set(['defer', 'stream']);

const EXECUTABLE_LOCATIONS: ReadonlySet<string> = new Set([
  DirectiveLocation.QUERY,
  DirectiveLocation.MUTATION,
  DirectiveLocation.SUBSCRIPTION,
  DirectiveLocation.FIELD,
  DirectiveLocation.FRAGMENT_DEFINITION,
  DirectiveLocation.FRAGMENT_SPREAD,
  DirectiveLocation.INLINE_FRAGMENT,
  DirectiveLocation.VARIABLE_DEFINITION,
]);

/** Relay answers this field on every object from its own store. */
export const RELAY_ID = '__id';

export const CLIENT_DIRECTIVE_NAMES: readonly string[] = [...REMOVED_BY_CLIENTS, ...INCREMENTAL];

export interface Directed {
  readonly directives?: readonly DirectiveNode[] | undefined;
}

/** A directive of the same name that only stands in schemas, such as Amplify's `@connection`, does not count. */
function definesForDocuments(schema: Schema | undefined, name: string): boolean {
  const locations = schema?.directives.get(name)?.locations ?? [];
  return locations.some(({ value }) => EXECUTABLE_LOCATIONS.has(value));
}

/** Whether a directive is known although the schema does not define it. */
export function isImpliedDirective(name: string, schema: Schema): boolean {
  return (REMOVED_BY_CLIENTS.has(name) || INCREMENTAL.has(name)) && !definesForDocuments(schema, name);
}

/** Whether a client takes a directive out before it sends the document. */
export function isRemovedDirective(name: string, schema: Schema | undefined): boolean {
  if (!REMOVED_BY_CLIENTS.has(name)) return false;
  if (!definesForDocuments(schema, name)) return true;
  // A schema that has the app's local one mixed in declares Apollo's `@client` for the sake of editors.
  const declared = schema?.directives.get(name)?.arguments ?? [];
  return name === 'client' && declared.every((argument) => nameOf(argument) === 'always');
}

export function hasClientDirective(node: Directed): boolean {
  return findNamed(node.directives, 'client') !== undefined;
}

/** Whether Apollo leaves a node out: it is marked `@client`, or is a fragment that holds nothing else. */
export function isLocal(node: ASTNode): boolean {
  if ('directives' in node && hasClientDirective(node)) return true;
  return node.kind === Kind.FRAGMENT_DEFINITION && node.selectionSet.selections.every(hasClientDirective);
}
