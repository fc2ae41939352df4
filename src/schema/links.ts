// https://specs.apollo.dev/link/v1.0

import { type ConstDirectiveNode, type ConstValueNode, Kind } from 'graphql';
import { cached } from '../core/collections.js';
import type { Schema } from './model.js';
import { argumentValueOf, findNamed, nameOf, stringArgumentOf } from './nodes.js';
import type { SchemaDefinition } from './parse-sdl.js';

/** What one `@link` brings into a schema. */
export interface Link {
  node: ConstDirectiveNode;
  url: string;
  /** The URL without its version. */
  identity: string;
  /** The last word of the identity, such as `federation`. */
  specification: string;
  version: { major: number; minor: number } | undefined;
  /** What names that are not imported start with, before `__`. */
  prefix: string;
  /** The local name of each import, with `@` where it is a directive. */
  imports: Map<string, string>;
}

/** The name of what is imported, and its local name. */
export function readImport(value: ConstValueNode): [string, string][] {
  if (value.kind === Kind.STRING) return [[value.value, value.value]];
  if (value.kind !== Kind.OBJECT) return [];
  const name = findNamed(value.fields, 'name')?.value;
  const local = findNamed(value.fields, 'as')?.value ?? name;
  return name?.kind === Kind.STRING && local?.kind === Kind.STRING ? [[name.value, local.value]] : [];
}

export function importListOf(directive: ConstDirectiveNode): readonly ConstValueNode[] {
  const list = argumentValueOf(directive, 'import');
  if (!list || list.kind === Kind.NULL) return [];
  return list.kind === Kind.LIST ? list.values : [list];
}

/** Federation 1 supergraphs spell it `@core(feature:)`. */
function urlOf(directive: ConstDirectiveNode): string | undefined {
  if (nameOf(directive) === 'link') return stringArgumentOf(directive, 'url') ?? '';
  return nameOf(directive) === 'core' ? stringArgumentOf(directive, 'feature') : undefined;
}

export function readLink(node: ConstDirectiveNode): Link | undefined {
  const url = urlOf(node);
  if (url === undefined) return undefined;
  const [ending = '', specification = '', major, minor] =
    /([\w-]+)(?:\/v(\d+)\.(\d+))?\/?$/.exec(url.slice(-200)) ?? [];
  return {
    node,
    url,
    identity: url.slice(0, url.length - ending.length) + specification,
    specification,
    version: major === undefined ? undefined : { major: Number(major), minor: Number(minor) },
    prefix: stringArgumentOf(node, 'as') ?? specification,
    imports: new Map(importListOf(node).flatMap(readImport)),
  };
}

const known = new WeakMap<Schema['appliedDirectives'], Link[]>();

export function linksOf({ appliedDirectives }: Pick<Schema, 'appliedDirectives'>): readonly Link[] {
  return cached(known, appliedDirectives, () => appliedDirectives.flatMap((each) => readLink(each) ?? []));
}

/** What the `schema` blocks among some definitions apply, for reading their links before they are merged. */
export function schemaDirectivesOf(
  definitions: readonly SchemaDefinition[],
): Pick<Schema, 'appliedDirectives'> {
  const blocks = definitions.filter(
    (each) => each.kind === Kind.SCHEMA_DEFINITION || each.kind === Kind.SCHEMA_EXTENSION,
  );
  return { appliedDirectives: blocks.flatMap((block) => block.directives ?? []) };
}

/** The same directive, with another value for one argument. */
export function withArgument(
  directive: ConstDirectiveNode,
  name: string,
  value: ConstValueNode,
): ConstDirectiveNode {
  const given = directive.arguments ?? [];
  const all = findNamed(given, name)
    ? given.map((argument) => (nameOf(argument) === name ? { ...argument, value } : argument))
    : [...given, { kind: Kind.ARGUMENT, name: { kind: Kind.NAME, value: name }, value } as const];
  return { ...directive, arguments: all };
}
