import {
  type DocumentNode,
  isTypeDefinitionNode,
  Kind,
  type SchemaDefinitionNode,
  type SchemaExtensionNode,
} from 'graphql';
import { groupBy } from '../core/collections.js';
import type { Finding, Place } from '../core/finding.js';
import { mergeDefinitions } from '../schema/merge/index.js';
import { nameOf, schemaBlockOf } from '../schema/nodes.js';
import type { SchemaDefinition, SchemaPart } from '../schema/parse-sdl.js';
import { subgraphWithoutDirectives } from './codes.js';
import { composerInputOf } from './composer-input.js';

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
  return { ...subgraph, definitions, typeDefs: composerInputOf(merged, findings) };
}
