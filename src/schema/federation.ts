import { type ConstDirectiveNode, Kind } from 'graphql';
import { type Link, linksOf } from './links.js';
import type { Schema } from './model.js';
import { type Annotated, directiveOn, nameOf, stringArgumentOf } from './nodes.js';

/** The parts of a schema that are known before its dialects are. */
export type Draft = Pick<Schema, 'appliedDirectives' | 'types'>;

/** Whether a `@link` accounts for a directive, by import or by prefix. */
export function isLinkedDirective(schema: Draft, name: string): boolean {
  return linksOf(schema).some(
    ({ prefix, imports }) =>
      name === prefix || name.startsWith(`${prefix}__`) || [...imports.values()].includes(`@${name}`),
  );
}

/** The `@link` that makes a subgraph one of Federation 2. */
export function federationLinkOf(schema: Pick<Draft, 'appliedDirectives'>): Link | undefined {
  return linksOf(schema).find(({ specification }) => specification === 'federation');
}

/**
 * The names under which a schema may apply a federation directive: imported, renamed or prefixed. A supergraph links
 * a specification for each, such as `inaccessible`, and a subgraph links `federation` for them all.
 */
export function federationNamesOf(schema: Pick<Draft, 'appliedDirectives'>, name: string): string[] {
  const own = linksOf(schema).find(({ specification }) => specification === name);
  if (own) return [own.imports.get(`@${name}`)?.slice(1) ?? own.prefix];
  const link = federationLinkOf(schema);
  if (!link) return [name];
  return [link.imports.get(`@${name}`)?.slice(1) ?? name, `${link.prefix}__${name}`];
}

/** The uses of a federation directive on a definition, under whatever name the schema has for it. */
export function federationUsesOf(
  schema: Pick<Draft, 'appliedDirectives'>,
  node: Annotated | undefined,
  name: string,
): ConstDirectiveNode[] {
  if (!node?.directives?.length) return [];
  const names = federationNamesOf(schema, name);
  return node.directives.filter((use) => names.includes(nameOf(use)));
}

export function hasFederationDirective(
  schema: Pick<Draft, 'appliedDirectives'>,
  node: Annotated,
  name: string,
): boolean {
  return federationUsesOf(schema, node, name).length > 0;
}

/** Whether a subgraph only refers to a field, which another subgraph resolves. */
export function isExternal(
  schema: Pick<Draft, 'appliedDirectives'>,
  owner: Annotated,
  field: Annotated,
): boolean {
  return [owner, field].some((node) => hasFederationDirective(schema, node, 'external'));
}

/** Whether it is what a router loads. */
export function isSupergraph(schema: Draft): boolean {
  return linksOf(schema).some(({ url }) => url.includes('//specs.apollo.dev/join/'));
}

/** Amplify has a `@key` too, but its `fields` is a list. */
export function isSubgraph(schema: Draft): boolean {
  if (federationLinkOf(schema)) return true;
  for (const type of schema.types.values()) {
    if (stringArgumentOf(directiveOn(type, 'key'), 'fields') !== undefined) return true;
  }
  return false;
}

/** The object types that a subgraph marks with `@key`. */
export function entitiesOf(schema: Draft): string[] {
  return [...schema.types.values()]
    .filter(
      (type) => type.kind === Kind.OBJECT_TYPE_DEFINITION && hasFederationDirective(schema, type, 'key'),
    )
    .map(nameOf);
}

/** https://www.apollographql.com/docs/federation/subgraph-spec */
const SUBGRAPH_ADDITIONS =
  /^(?:_entities|_service|_Any|_Entity|_Service|_FieldSet|(?:link|federation)__\w+)$/;

/** Whether a subgraph's server adds a type or root field of this name, even if the SDL leaves it out. */
export function isSuppliedToSubgraph(schema: Schema, name: string): boolean {
  return schema.dialects.has('federation') && SUBGRAPH_ADDITIONS.test(name);
}
