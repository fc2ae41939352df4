import {
  type DirectiveDefinitionNode,
  type DirectiveExtensionNode,
  isTypeExtensionNode,
  Kind,
  type TypeDefinitionNode,
} from 'graphql';
import { append } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { isBuiltInType, restatesBuiltInDirective } from '../built-ins.js';
import type { Schema } from '../model.js';
import { nameOf, type TypePart } from '../nodes.js';
import type { SchemaDefinition } from '../parse-sdl.js';
import type { Definitions } from '../values.js';
import { directivesOnBuiltInScalars } from './built-in-scalars.js';
import { type MergeContext, type MergeMode, mergeDescriptions } from './context.js';
import { extensionOfNoDirective, mergeDirectiveDefinitions } from './directive-definitions.js';
import { mergeAppliedDirectives } from './directives.js';
import { foldLinks } from './links.js';
import { mergeRoots, type SchemaBlock } from './roots.js';
import { mergeType } from './types.js';

interface Merged extends Pick<Schema, 'description' | 'appliedDirectives' | 'roots' | 'directives'> {
  types: Map<string, TypeDefinitionNode>;
  /** The types that are extended and never defined. */
  extendedOnly: TypeDefinitionNode[];
  /** Conflicts as errors, repairs as warnings. */
  findings: Finding[];
}

interface Groups {
  blocks: SchemaBlock[];
  types: Map<string, [TypePart, ...TypePart[]]>;
  directives: Map<string, [DirectiveDefinitionNode, ...DirectiveDefinitionNode[]]>;
  directiveExtensions: Map<string, DirectiveExtensionNode[]>;
}

function groupByName(definitions: readonly SchemaDefinition[]): Groups {
  const groups: Groups = {
    blocks: [],
    types: new Map(),
    directives: new Map(),
    directiveExtensions: new Map(),
  };
  for (const definition of definitions) {
    if (definition.kind === Kind.SCHEMA_DEFINITION || definition.kind === Kind.SCHEMA_EXTENSION) {
      groups.blocks.push(definition);
    } else if (definition.kind === Kind.DIRECTIVE_DEFINITION) {
      if (!restatesBuiltInDirective(definition)) append(groups.directives, nameOf(definition), definition);
    } else if (definition.kind === Kind.DIRECTIVE_EXTENSION) {
      append(groups.directiveExtensions, nameOf(definition), definition);
    } else if (!restatesBuiltInType(definition)) {
      append(groups.types, nameOf(definition), definition);
    }
  }
  return groups;
}

function restatesBuiltInType(part: TypePart): boolean {
  const isScalar = part.kind === Kind.SCALAR_TYPE_DEFINITION || part.kind === Kind.SCALAR_TYPE_EXTENSION;
  return isBuiltInType(nameOf(part)) && (isScalar || nameOf(part).startsWith('__'));
}

function firstDefinitions(groups: Groups): Definitions {
  const types = new Map<string, TypeDefinitionNode>();
  for (const [name, parts] of groups.types) {
    const definition = parts.find((part): part is TypeDefinitionNode => !isTypeExtensionNode(part));
    if (definition) types.set(name, definition);
  }
  const directives = new Map([...groups.directives].map(([name, [first]]) => [name, first]));
  return { types, directives };
}

/** Folds definitions and extensions, in any order, into one definition for each name. */
export function mergeDefinitions(definitions: readonly SchemaDefinition[], mode: MergeMode): Merged {
  const groups = groupByName(definitions);
  const findings = directivesOnBuiltInScalars(definitions);
  const context: MergeContext = { mode, definitions: firstDefinitions(groups), findings };
  const roots = mergeRoots(context, groups.blocks, groups.types);
  const rootNames = new Set(Object.values(roots).map(nameOf));

  const types = new Map<string, TypeDefinitionNode>();
  const extendedOnly: TypeDefinitionNode[] = [];
  for (const [name, parts] of groups.types) {
    const type = mergeType(context, parts, rootNames.has(name));
    types.set(name, type);
    if (!context.definitions.types.has(name)) extendedOnly.push(type);
  }
  const directives = new Map<string, DirectiveDefinitionNode>();
  for (const [name, all] of groups.directives) {
    directives.set(name, mergeDirectiveDefinitions(context, all, groups.directiveExtensions.get(name)));
  }
  for (const [name, extensions] of groups.directiveExtensions) {
    if (!directives.has(name)) findings.push(...extensions.map(extensionOfNoDirective));
  }
  const description = mergeDescriptions(context, 'schema', groups.blocks);
  const appliedDirectives = foldLinks(context, mergeAppliedDirectives(context, 'schema', groups.blocks));
  return { description, appliedDirectives, roots, types, directives, extendedOnly, findings };
}
