import { type ConstDirectiveNode, type ConstValueNode, Kind } from 'graphql';
import type { Schema } from './model.js';
import { argumentValueOf, directiveOn, findNamed, nameOf, stringArgumentOf } from './nodes.js';

/** The parts of a schema that are known before its dialects are. */
export type Draft = Pick<Schema, 'appliedDirectives' | 'types'>;

/** What one `@link` brings into a subgraph. https://specs.apollo.dev/link/v1.0 */
interface Link {
  /** The last word of the URL before its version, such as `federation`. */
  specification: string;
  /** What names that are not imported start with, before `__`. */
  prefix: string;
  /** The local name of each import, with `@` where it is a directive. */
  imports: Map<string, string>;
}

function readImport(value: ConstValueNode): [string, string][] {
  if (value.kind === Kind.STRING) return [[value.value, value.value]];
  if (value.kind !== Kind.OBJECT) return [];
  const name = findNamed(value.fields, 'name')?.value;
  const local = findNamed(value.fields, 'as')?.value ?? name;
  return name?.kind === Kind.STRING && local?.kind === Kind.STRING ? [[name.value, local.value]] : [];
}

function readLink(directive: ConstDirectiveNode): Link {
  const specification =
    /([\w-]+)(?:\/v\d+\.\d+)?\/?$/.exec(stringArgumentOf(directive, 'url')?.slice(-200) ?? '')?.[1] ?? '';
  const list = argumentValueOf(directive, 'import');
  const imported = list?.kind === Kind.LIST ? list.values.flatMap(readImport) : list && readImport(list);
  return {
    specification,
    prefix: stringArgumentOf(directive, 'as') ?? specification,
    imports: new Map(imported),
  };
}

function linksOf(schema: Draft): Link[] {
  return schema.appliedDirectives.filter((directive) => nameOf(directive) === 'link').map(readLink);
}

/** Whether a `@link` accounts for a directive, by import or by prefix. */
export function isLinkedDirective(schema: Draft, name: string): boolean {
  return linksOf(schema).some(
    ({ prefix, imports }) =>
      name === prefix || name.startsWith(`${prefix}__`) || [...imports.values()].includes(`@${name}`),
  );
}

/** The names under which a subgraph may apply a federation directive: imported, renamed or prefixed. */
export function federationNamesOf(schema: Draft, name: string): string[] {
  const link = linksOf(schema).find(({ specification }) => specification === 'federation');
  if (!link) return [name];
  return [link.imports.get(`@${name}`)?.slice(1) ?? name, `${link.prefix}__${name}`];
}

/** Amplify has a `@key` too, but its `fields` is a list. */
export function isSubgraph(schema: Draft): boolean {
  if (linksOf(schema).some(({ specification }) => specification === 'federation')) return true;
  for (const type of schema.types.values()) {
    if (stringArgumentOf(directiveOn(type, 'key'), 'fields') !== undefined) return true;
  }
  return false;
}

/** The object types that a subgraph marks with `@key`. */
export function entitiesOf(schema: Draft): string[] {
  const keyNames = federationNamesOf(schema, 'key');
  return [...schema.types.values()]
    .filter(
      (type) => type.kind === Kind.OBJECT_TYPE_DEFINITION && keyNames.some((key) => directiveOn(type, key)),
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
