import {
  type ASTNode,
  DirectiveLocation,
  type FieldDefinitionNode,
  type FragmentDefinitionNode,
  type ObjectTypeDefinitionNode,
  type Source,
} from 'graphql';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { APOLLO, APOLLO_IOS, APOLLO_KOTLIN, REST_LINK } from './apollo.js';
import type { Dialect } from './dialect.js';
import type { Directed } from './directives.js';
import type { Client, ClientHint } from './hint.js';
import { DELETE_DIRECTIVE, HOUDINI, LIST_FRAGMENT } from './houdini/dialect.js';
import { FRAGMENT_ARGUMENTS, RELAY, RELAY_COMMON } from './relay/dialect.js';
import { TADA } from './tada.js';
import { URQL, URQL_POPULATE } from './urql.js';

/** Where a file or a project shows several clients, the first here counts. */
export const DIALECTS = [
  RELAY,
  HOUDINI,
  APOLLO,
  URQL,
  TADA,
  REST_LINK,
  URQL_POPULATE,
  APOLLO_KOTLIN,
  APOLLO_IOS,
];

/** Clients send these, and servers that obey them often leave them out of their schema. */
const INCREMENTAL = ['defer', 'stream'];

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

/** A field that the app's code defines and answers: a Relay resolver, or a component field of Houdini. */
export interface ComputedField {
  owner: string;
  definition: FieldDefinitionNode;
  /** What it reads, which the client sends in its place. */
  fragment: FragmentDefinitionNode | undefined;
}

/** What the configs, the dependencies and the documents of a project show. */
export interface Evidence {
  dialects: ReadonlySet<Dialect>;
  /** The client of the documents whose own file does not name one. */
  usual: Client;
  bySource?: ReadonlyMap<Source | undefined, Client>;
  config?: ClientHint['config'];
  computedFields?: readonly ComputedField[];
  /** The types that Relay resolvers define. */
  computedTypes?: readonly ObjectTypeDefinitionNode[];
  /** The names of Houdini's lists. */
  lists?: ReadonlySet<string>;
}

/** The clients of a project, and so what its documents may hold beyond the server's schema. */
export class Clients {
  readonly evidence: Evidence;
  readonly #dialects: readonly Dialect[];

  /** Where no client shows, the directives of Apollo Client and the common ones of Relay are allowed. */
  constructor(evidence: Evidence = { dialects: new Set(), usual: 'plain' }) {
    const shown = [...evidence.dialects];
    const assumed = shown.some(({ client }) => client) ? [] : [APOLLO, RELAY_COMMON];
    this.evidence = evidence;
    this.#dialects = [...shown, ...assumed, FRAGMENT_ARGUMENTS, TADA];
  }

  /** The client that sends a part of a document. */
  of({ loc }: ASTNode): Client {
    return this.evidence.bySource?.get(loc?.source) ?? this.evidence.usual;
  }

  allows(dialect: Dialect): boolean {
    return this.#dialects.includes(dialect);
  }

  /** Whether a client takes a directive out before it sends the document. */
  removes(name: string, schema: Schema | undefined): boolean {
    const owners = this.#dialects.filter(({ directives }) => directives.test(name));
    if (owners.some(({ ownsDirectives }) => ownsDirectives) || this.#isGenerated(name, schema)) return true;
    const isMobile = schema?.dialects.has('apollo-mobile') && isMobileDirective(name);
    if (owners.length === 0 && !isMobile) return false;
    if (!definesForDocuments(schema, name)) return true;
    // A schema that has the app's local one mixed in declares Apollo's `@client` for the sake of editors.
    const declared = schema?.directives.get(name)?.arguments ?? [];
    return name === 'client' && declared.every((argument) => nameOf(argument) === 'always');
  }

  /** Whether a directive is known without a definition in the schema, or in spite of one. */
  implies(name: string, schema: Schema): boolean {
    if (INCREMENTAL.includes(name)) return !definesForDocuments(schema, name);
    return this.removes(name, schema) && !(name === 'client' && definesForDocuments(schema, name));
  }

  /** Whether apollo-link-rest answers a field, which then is in no schema. */
  isRest(node: Directed, schema: Schema | undefined): boolean {
    return findNamed(node.directives, 'rest') !== undefined && this.removes('rest', schema);
  }

  /** The Houdini list for which a fragment of this name is generated. */
  listOf(fragmentName: string): string | undefined {
    const list = LIST_FRAGMENT.exec(fragmentName)?.[1];
    return list && this.evidence.lists?.has(list) ? list : undefined;
  }

  #isGenerated(name: string, schema: Schema | undefined): boolean {
    const type = this.allows(HOUDINI) ? DELETE_DIRECTIVE.exec(name)?.[1] : undefined;
    return type !== undefined && schema?.types.has(type) !== false;
  }
}

function isMobileDirective(name: string): boolean {
  return [APOLLO_KOTLIN, APOLLO_IOS].some(({ directives }) => directives.test(name));
}

/** A directive of the same name that only stands in schemas, such as Amplify's `@connection`, does not count. */
export function definesForDocuments(schema: Schema | undefined, name: string): boolean {
  const locations = schema?.directives.get(name)?.locations ?? [];
  return locations.some(({ value }) => EXECUTABLE_LOCATIONS.has(value));
}
