import {
  type ConstDirectiveNode,
  type DocumentNode,
  isTypeDefinitionNode,
  Kind,
  type SchemaDefinitionNode,
  type SchemaExtensionNode,
  visit,
} from 'graphql';
import { groupBy } from '../core/collections.js';
import type { Finding, Place } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import { federationNamesOf } from '../schema/federation.js';
import { importListOf, readImport, readLink, schemaDirectivesOf, withArgument } from '../schema/links.js';
import { mergeDefinitions } from '../schema/merge/index.js';
import { nameOf, schemaBlockOf, stringNode } from '../schema/nodes.js';
import type { SchemaDefinition, SchemaPart } from '../schema/parse-sdl.js';
import { directiveLeftOut, subgraphWithoutDirectives } from './codes.js';

export interface Subgraph {
  name: string;
  /** Where a router sends its requests. It may be empty. */
  url: string;
  parts: readonly SchemaPart[];
  /** Where to point when its SDL has no file, as when it comes from a URL. */
  place: Place;
}

/** A subgraph as the one document that the composer takes. */
export interface SubgraphDocument extends Subgraph {
  definitions: readonly SchemaDefinition[];
  typeDefs: DocumentNode;
}

/** The composer knows federation 2.9. Up to 2.14, the specification has only gained `@cacheTag` since. */
const COMPOSER_MINOR = 9;
const LATEST_MINOR = 14;

type SchemaBlock = SchemaDefinitionNode | SchemaExtensionNode;

export const isSchemaBlock = (definition: SchemaDefinition): definition is SchemaBlock =>
  definition.kind === Kind.SCHEMA_DEFINITION || definition.kind === Kind.SCHEMA_EXTENSION;

/** Extensions stay apart, since `@shareable` and `@external` cover only the fields of their own block. */
function mergeKeyOf(definition: SchemaDefinition): string | SchemaDefinition {
  if (isSchemaBlock(definition)) return 'the schema';
  if (definition.kind === Kind.DIRECTIVE_DEFINITION) return `@${nameOf(definition)}`;
  return isTypeDefinitionNode(definition) ? nameOf(definition) : definition;
}

/** The files of one subgraph may each have a `@link` or a `type Query`, as those of any schema may. */
function mergeFiles(definitions: readonly SchemaDefinition[], findings: Finding[]): SchemaDefinition[] {
  return [...groupBy(definitions, mergeKeyOf).values()].flatMap((group): SchemaDefinition[] => {
    if (group.length === 1) return group;
    const merged = mergeDefinitions(group, 'load');
    findings.push(...merged.findings);
    if (!isSchemaBlock(group[0])) return [...merged.directives.values(), ...merged.types.values()];
    const { directives, operationTypes } = schemaBlockOf({ ...merged, types: undefined });
    const isDefined = group.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION);
    return isDefined
      ? [{ kind: Kind.SCHEMA_DEFINITION, description: merged.description, directives, operationTypes }]
      : [{ kind: Kind.SCHEMA_EXTENSION, directives, operationTypes }];
  });
}

function isLaterFederation(directive: ConstDirectiveNode): boolean {
  const { specification, version } = readLink(directive) ?? {};
  const minor = specification === 'federation' && version?.major === 2 ? version.minor : 0;
  return minor > COMPOSER_MINOR && minor <= LATEST_MINOR;
}

function asComposerVersion(link: ConstDirectiveNode): ConstDirectiveNode {
  const url = stringNode(`${readLink(link)?.identity}/v2.${COMPOSER_MINOR}`);
  const values = importListOf(link).filter((value) => readImport(value)[0]?.[0] !== '@cacheTag');
  return withArgument(withArgument(link, 'url', url), 'import', { kind: Kind.LIST, values });
}

function forComposerVersion(definitions: readonly SchemaDefinition[], findings: Finding[]): DocumentNode {
  const document: DocumentNode = { kind: Kind.DOCUMENT, definitions };
  const links = schemaDirectivesOf(definitions);
  if (!links.appliedDirectives.some(isLaterFederation)) return document;

  const cacheTag = federationNamesOf(links, 'cacheTag');
  const later = new Map<unknown, ConstDirectiveNode>(
    links.appliedDirectives.filter(isLaterFederation).map((link) => [link, asComposerVersion(link)]),
  );
  let firstUse: Place | undefined;
  const lowered = visit(document, {
    Directive(node) {
      if (!cacheTag.includes(nameOf(node))) return later.get(node);
      firstUse ??= placeOf(node);
      return null;
    },
  });
  if (firstUse) {
    const message = 'The composer does not know @cacheTag, so the supergraph has none. Its API is the same.';
    const help = 'Compose with Rover for a router that caches by tag.';
    findings.push(directiveLeftOut({ message, help, ...firstUse }));
  }
  return lowered;
}

/** `findings` gains what was repaired on the way, and the conflicts between the subgraph's files. */
export function documentOf(subgraph: Subgraph, findings: Finding[]): SubgraphDocument {
  const { name, parts } = subgraph;
  findings.push(...parts.flatMap((part) => part.repairs));
  const introspected = parts.find((part) => part.readFrom === 'introspection');
  if (introspected) {
    const message = `The subgraph ${name} is an introspection result, which has no @key or other directive.`;
    const help = 'Save its SDL with `gqlt introspect URL --subgraph`.';
    findings.push(subgraphWithoutDirectives({ message, help, ...introspected.place }));
  }
  const definitions = parts.flatMap((part) => part.definitions);
  const merged = parts.length > 1 ? mergeFiles(definitions, findings) : definitions;
  return { ...subgraph, definitions, typeDefs: forComposerVersion(merged, findings) };
}
