import { type ASTNode, isTypeDefinitionNode, isTypeExtensionNode, Kind } from 'graphql';
import { groupBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { BUILT_IN_SCALARS, isBuiltInDirective } from './built-ins.js';
import type { Schema } from './model.js';
import { type Annotated, interfacesOf, type Named, nameOf, type TypePart, unionMembersOf } from './nodes.js';
import type { SchemaDefinition, SchemaPart } from './parse-sdl.js';
import { invalidSchema } from './violations.js';

/** The violations of the specification that merging folds away, so that only the text as written shows them. */
export function findWrittenRepeats(schema: Schema, parts: readonly SchemaPart[]): Finding[] {
  const definitions = parts.flatMap((part) => (part.readFrom === 'sdl' ? part.definitions : []));
  const types = definitions.filter((each) => isTypeDefinitionNode(each) || isTypeExtensionNode(each));
  return [
    ...types.flatMap(definedBuiltIn),
    ...repeatsInSchemaBlocks(schema, definitions),
    ...[...groupBy(types, nameOf)].flatMap(([name, own]) => repeatsInType(schema, name, own)),
  ];
}

/** https://spec.graphql.org/September2025/#sec-Scalars.Built-in-Scalars */
function definedBuiltIn(type: TypePart): Finding[] {
  const place = placeOfName(type);
  if (type.kind !== Kind.SCALAR_TYPE_DEFINITION || !BUILT_IN_SCALARS.has(nameOf(type)) || !place.line)
    return [];
  const message = `${nameOf(type)} is a built-in scalar, which SDL must leave out.`;
  return [invalidSchema({ message, help: 'Remove the definition.', coordinate: nameOf(type), ...place })];
}

function repeatsInSchemaBlocks(schema: Schema, definitions: readonly SchemaDefinition[]): Finding[] {
  const blocks = [
    ...definitions.filter((each) => each.kind === Kind.SCHEMA_DEFINITION).slice(0, 1),
    ...definitions.filter((each) => each.kind === Kind.SCHEMA_EXTENSION),
  ];
  const roots = blocks.flatMap((block) => block.operationTypes ?? []);
  const twice = [...groupBy(roots, ({ operation }) => operation)].flatMap(([kind, [first, second]]) =>
    second ? [repeat('schema', `The ${kind} root is named twice.`, first, second)] : [],
  );
  return [...twice, ...repeatedDirectives(schema, 'schema', blocks)];
}

/** A second definition is reported when it is merged, so only the first one and the extensions count here. */
function repeatsInType(schema: Schema, name: string, all: readonly TypePart[]): Finding[] {
  const parts = [...all.filter(isTypeDefinitionNode).slice(0, 1), ...all.filter(isTypeExtensionNode)];
  if (parts.length < 2) return [];
  const lists = parts.map((part) => [...interfacesOf(part), ...unionMembersOf(part)]);
  return [
    ...repeatsAcross(name, lists, (listed) => `${name} lists ${listed} again in an extension.`),
    ...repeatedDirectives(schema, name, parts),
  ];
}

function repeatedDirectives(schema: Schema, coordinate: string, parts: readonly Annotated[]): Finding[] {
  const mayRepeat = (name: string): boolean =>
    schema.directives.get(name)?.repeatable ?? !isBuiltInDirective(name);
  const lists = parts.map(({ directives = [] }) => directives.filter((each) => !mayRepeat(nameOf(each))));
  const describe = (name: string): string =>
    `@${name} is not repeatable, and an extension applies it to ${coordinate} again.`;
  return repeatsAcross(coordinate, lists, describe);
}

/** The names that a list shares with an earlier one. */
function repeatsAcross(
  coordinate: string,
  lists: readonly (readonly (ASTNode & Named)[])[],
  describe: (name: string) => string,
): Finding[] {
  const seen = new Map<string, ASTNode>();
  return lists.flatMap((list) => {
    const findings = list.flatMap((node) => {
      const first = seen.get(nameOf(node));
      return first ? [repeat(coordinate, describe(nameOf(node)), first, node)] : [];
    });
    for (const node of list) if (!seen.has(nameOf(node))) seen.set(nameOf(node), node);
    return findings;
  });
}

function repeat(coordinate: string, message: string, first: ASTNode, second: ASTNode): Finding {
  const related = [{ message: 'First written here.', ...placeOfName(first) }];
  return invalidSchema({ message, help: 'Write it once.', coordinate, ...placeOfName(second), related });
}
