import { Kind, type NamedTypeNode, type NameNode, type TypeDefinitionNode, visit } from 'graphql';
import { groupBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { rootConflict } from '../schema/merge/roots.js';
import { typeSignatures } from '../schema/merge/signature.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS, type OperationKind } from '../schema/model.js';
import { nameOf, schemaBlockOf } from '../schema/nodes.js';
import type { SchemaDefinition, SchemaPart } from '../schema/parse-sdl.js';
import { hasOrdinaryType, isRootOf, type Scope } from './scopes.js';

/** The name of each root in the stitched schema, located where the first input names that root. */
type RootNames = ReadonlyMap<OperationKind, NamedTypeNode>;

const rootsFor = (scopes: readonly Scope[], operation: OperationKind): NamedTypeNode[] =>
  scopes.flatMap(({ roots }) => roots.get(operation) ?? []);

function withName<Node extends { name: NameNode }>(node: Node, name: string): Node {
  return { ...node, name: { ...node.name, value: name } };
}

const isNamedAlike = (scopes: readonly Scope[], operation: OperationKind): boolean =>
  new Set(rootsFor(scopes, operation).map(nameOf)).size <= 1;

function keepsName(scopes: readonly Scope[], operation: OperationKind, name: string): boolean {
  const isOtherRoot = OPERATION_KINDS.some(
    (other) => other !== operation && rootsFor(scopes, other).some((root) => nameOf(root) === name),
  );
  if (isOtherRoot || !isNamedAlike(scopes, operation)) return false;
  if (OPERATION_KINDS.every((each) => isNamedAlike(scopes, each))) return true;
  // The inputs are separate schemas, so a name that only some of them have is not shared.
  const isInAll = scopes.every(({ roots }) => roots.size === 0 || roots.has(operation));
  return isInAll || scopes.some((scope) => hasOrdinaryType(scope, DEFAULT_ROOT_NAMES[operation]));
}

/** A name that all inputs share is kept, unless another kind of root has it too. Otherwise the usual name. */
export function chooseRootNames(scopes: readonly Scope[]): RootNames {
  const names = new Map<OperationKind, NamedTypeNode>();
  for (const operation of OPERATION_KINDS) {
    const [first] = rootsFor(scopes, operation);
    if (!first) continue;
    const isKept = keepsName(scopes, operation, nameOf(first));
    names.set(operation, isKept ? first : withName(first, DEFAULT_ROOT_NAMES[operation]));
  }
  return names;
}

function ownRenames(scope: Scope, names: RootNames): [string, string][] {
  return [...scope.roots].map(([operation, root]) => [nameOf(root), nameOf(names.get(operation) ?? root)]);
}

/** A root's old name that no input gives to an ordinary type means that root wherever it is used. */
function commonRenames(scopes: readonly Scope[], names: RootNames): Map<string, string> {
  const renames = new Map(scopes.flatMap((scope) => ownRenames(scope, names)).reverse());
  for (const name of renames.keys()) {
    if (scopes.some((scope) => hasOrdinaryType(scope, name))) renames.delete(name);
  }
  return renames;
}

function renameTypes(definition: SchemaDefinition, renames: ReadonlyMap<string, string>): SchemaDefinition {
  const rename = <Node extends { name: NameNode }>(node: Node): Node | undefined => {
    const name = renames.get(nameOf(node));
    return name === undefined ? undefined : withName(node, name);
  };
  return visit(definition, {
    NamedType: { leave: rename },
    ObjectTypeDefinition: { leave: rename },
    ObjectTypeExtension: { leave: rename },
  });
}

/** The parts of all scopes with each root under its new name, and a block that states those names. */
export function foldRoots(scopes: readonly Scope[], names: RootNames): SchemaPart[] {
  const common = commonRenames(scopes, names);
  const parts = scopes.flatMap((scope) => {
    const all = new Map([...common, ...ownRenames(scope, names)]);
    const renames = new Map([...all].filter(([from, to]) => from !== to));
    if (renames.size === 0) return scope.parts;
    return scope.parts.map((part) => ({
      ...part,
      definitions: part.definitions.map((definition) => renameTypes(definition, renames)),
    }));
  });
  const block = schemaBlockOf({ roots: Object.fromEntries(names) });
  return [...parts, { definitions: [block], repairs: [], readFrom: 'sdl', place: {} }];
}

function meaningOf(type: TypeDefinitionNode, scope: Scope): string {
  const definitions = { types: scope.defined, directives: new Map() };
  return typeSignatures({ mode: 'stitch', definitions, findings: [] }, type).sort().join('\n');
}

/** A type that is two roots at once cannot take the name of both. */
export function findDoubleRoots(scopes: readonly Scope[]): Finding[] {
  return scopes.flatMap(({ roots }) =>
    [...groupBy(roots, ([, root]) => nameOf(root))].flatMap(([name, [first, second]]): Finding[] => {
      if (!first || !second) return [];
      const message = `${name} is both the ${first[0]} root and the ${second[0]} root.`;
      const help = 'Give each root a type of its own, as the specification demands.';
      return [rootConflict({ message, help, coordinate: name, ...placeOfName(second[1]) })];
    }),
  );
}

/** Finds the ordinary types that have a root's name, whose fields would otherwise be merged into that root. */
export function findRootNameClashes(scopes: readonly Scope[], names: RootNames): Finding[] {
  return [...names].flatMap(([operation, root]) => {
    const name = nameOf(root);
    const asRoot = scopes.flatMap((scope) => {
      const type = scope.defined.get(scope.roots.get(operation)?.name.value ?? '');
      return type ? [{ type, meaning: meaningOf(type, scope) }] : [];
    });
    const rootType = asRoot.find(({ type }) => nameOf(type) === name) ?? asRoot[0];
    return scopes.flatMap((scope) => {
      const type = scope.defined.get(name);
      // A type of another kind is a conflict that the merge reports.
      if (type?.kind !== Kind.OBJECT_TYPE_DEFINITION || isRootOf(scope, name)) return [];
      if (asRoot.some(({ meaning }) => meaning === meaningOf(type, scope))) return [];
      return rootConflict({
        message: `${name} is an ordinary type here, but it is also the name of the ${operation} root.`,
        help: 'Rename the type. If it is the root here too, name the folder, or a quoted glob, as one source.',
        coordinate: name,
        ...placeOfName(type),
        related: [{ message: `The ${operation} root.`, ...placeOfName(rootType?.type ?? root) }],
      });
    });
  });
}
