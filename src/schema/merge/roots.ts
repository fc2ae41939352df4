import { Kind, type NamedTypeNode, type SchemaDefinitionNode, type SchemaExtensionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS, type OperationKind, type Schema } from '../model.js';
import { keywordOf, nameOf, type TypePart } from '../nodes.js';
import { type MergeContext, reportClash, reportRepeat } from './context.js';

export const rootConflict = defineCode(
  'root-conflict',
  'error',
  'Two types are named as the same root, one type is two roots, or an ordinary type has the name of a root.',
);

export type SchemaBlock = SchemaDefinitionNode | SchemaExtensionNode;

/** The roots that the `schema` blocks name. With no block but extensions, the usual names fill in. */
export function mergeRoots(
  context: MergeContext,
  blocks: readonly SchemaBlock[],
  types: ReadonlyMap<string, readonly TypePart[]>,
): Schema['roots'] {
  const roots: Partial<Record<OperationKind, NamedTypeNode>> = {};
  for (const { operation, type: second } of blocks.flatMap((block) => block.operationTypes ?? [])) {
    const first = roots[operation] ?? second;
    roots[operation] = first;
    if (nameOf(first) === nameOf(second)) continue;
    const message = `The ${operation} root is named twice, as ${nameOf(first)} and as ${nameOf(second)}.`;
    const help = 'Keep one. To fold separate schemas into one, name each as a source of `gqlt stitch`.';
    reportClash(context, rootConflict, { coordinate: 'schema', message, help, first, second });
  }

  const [definition, repeat] = blocks.filter((block) => block.kind === Kind.SCHEMA_DEFINITION);
  if (definition && repeat && context.mode === 'load') reportRepeat(context, 'schema', definition, repeat);
  if (definition) return roots;

  const named = new Set(Object.values(roots).map(nameOf));
  for (const operation of OPERATION_KINDS) {
    const part = types.get(DEFAULT_ROOT_NAMES[operation])?.[0];
    if (!part || keywordOf(part) !== 'type' || named.has(nameOf(part))) continue;
    roots[operation] ??= { kind: Kind.NAMED_TYPE, name: part.name, loc: part.name.loc };
  }
  return roots;
}
