import { isTypeDefinitionNode, Kind, type NamedTypeNode, type TypeDefinitionNode } from 'graphql';
import { groupBy } from '../core/collections.js';
import { formatPlace } from '../core/finding.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS, type OperationKind } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import type { SchemaDefinition, SchemaPart } from '../schema/parse-sdl.js';

/** The files that one `schema` block applies to, or that have none. A name means one type within it. */
export interface Scope {
  parts: readonly SchemaPart[];
  /** The types that it defines; those that it only extends are not here. */
  defined: ReadonlyMap<string, TypeDefinitionNode>;
  roots: Map<OperationKind, NamedTypeNode>;
}

const isBlock = (definition: SchemaDefinition): boolean => definition.kind === Kind.SCHEMA_DEFINITION;

const definitionsOf = (parts: readonly SchemaPart[]): SchemaDefinition[] =>
  parts.flatMap((part) => part.definitions);

/** A block applies to its whole source if it is the only one there, and otherwise to its own file. */
function splitSource(parts: readonly SchemaPart[]): (readonly SchemaPart[])[] {
  const files = [...groupBy(parts, (part) => formatPlace(part.place)).values()];
  const withBlock = files.filter((file) => definitionsOf(file).some(isBlock));
  return withBlock.length > 1 ? files : [parts];
}

function statedRoots(definitions: readonly SchemaDefinition[]): Scope['roots'] {
  const stated = definitions.flatMap(
    (definition) => ('operationTypes' in definition && definition.operationTypes) || [],
  );
  // Reversed so that the first wins; a block that contradicts it is reported by the merge.
  return new Map(stated.reverse().map(({ operation, type }) => [operation, type]));
}

function toScope(parts: readonly SchemaPart[]): Scope {
  const definitions = definitionsOf(parts);
  const types = definitions.filter(isTypeDefinitionNode).reverse();
  return {
    parts,
    defined: new Map(types.map((type) => [nameOf(type), type])),
    roots: statedRoots(definitions),
  };
}

export function isRootOf(scope: Scope, name: string): boolean {
  return [...scope.roots.values()].some((root) => nameOf(root) === name);
}

export function hasOrdinaryType(scope: Scope, name: string): boolean {
  return scope.defined.has(name) && !isRootOf(scope, name);
}

/** With no block, an object type with a usual name is a root, unless it only extends an ordinary type. */
function addUsualRoots(scope: Scope, withBlock: readonly Scope[]): void {
  const objects = definitionsOf(scope.parts).filter(
    (part) => part.kind === Kind.OBJECT_TYPE_DEFINITION || part.kind === Kind.OBJECT_TYPE_EXTENSION,
  );
  for (const operation of OPERATION_KINDS) {
    const name = DEFAULT_ROOT_NAMES[operation];
    const part = objects.find((object) => nameOf(object) === name);
    if (!part || scope.roots.has(operation) || isRootOf(scope, name)) continue;
    const isOrdinary = withBlock.some((other) => hasOrdinaryType(other, name));
    if (isOrdinary && !scope.defined.has(name)) continue;
    scope.roots.set(operation, { kind: Kind.NAMED_TYPE, name: part.name, loc: part.name.loc });
  }
}

/** A block that names a type which its own files do not define means the definition in the files with no block. */
function shareRoots(scope: Scope, withoutBlock: readonly Scope[]): void {
  for (const [operation, root] of scope.roots) {
    if (scope.defined.has(nameOf(root))) continue;
    for (const other of withoutBlock) {
      if (other.defined.has(nameOf(root)) && !other.roots.has(operation)) other.roots.set(operation, root);
    }
  }
}

/** Divides sources into scopes, and finds which type is which root in each. */
export function scopesOf(sources: readonly (readonly SchemaPart[])[]): Scope[] {
  const scopes = sources.flatMap(splitSource).map(toScope);
  const byBlock = groupBy(scopes, (scope) => definitionsOf(scope.parts).some(isBlock));
  const [withBlock, withoutBlock] = [byBlock.get(true) ?? [], byBlock.get(false) ?? []];
  for (const scope of scopes.filter(({ roots }) => roots.size > 0)) shareRoots(scope, withoutBlock);
  for (const scope of withoutBlock) addUsualRoots(scope, withBlock);
  return scopes;
}
