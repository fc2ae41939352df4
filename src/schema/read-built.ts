import {
  type GraphQLArgument,
  type GraphQLEnumType,
  type GraphQLEnumValue,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLList,
  type GraphQLNamedType,
  type GraphQLNonNull,
  type GraphQLNullableType,
  type GraphQLObjectType,
  type GraphQLScalarType,
  type GraphQLSchema,
  type GraphQLType,
  type GraphQLUnionType,
  isSpecifiedDirective,
  type ValueNode,
} from 'graphql';
import { isRecord } from '../core/collections.js';
import { FileSource } from '../core/source.js';
import { TextFile } from '../core/text-file.js';
import { isBuiltInType } from './built-ins.js';
import { OPERATION_KINDS } from './model.js';
import { type Annotated, nameOf } from './nodes.js';
import { parseSdl, type SchemaPart } from './parse-sdl.js';
import { printDirective, printString, printValue } from './values.js';

// graphql-js's printSchema drops applied directives, and throws on an object as the default of a custom scalar.

/** graphql-js's own predicates refuse a type that another copy of graphql built. Each class has its name as a tag. */
const isTagged =
  <Type>(name: string) =>
  (type: unknown): type is Type =>
    Object.prototype.toString.call(type) === `[object ${name}]`;

const isEnumType = isTagged<GraphQLEnumType>('GraphQLEnumType');
const isInputObjectType = isTagged<GraphQLInputObjectType>('GraphQLInputObjectType');
const isListType = isTagged<GraphQLList<GraphQLType>>('GraphQLList');
const isNonNullType = isTagged<GraphQLNonNull<GraphQLNullableType>>('GraphQLNonNull');
const isObjectType = isTagged<GraphQLObjectType>('GraphQLObjectType');
const isScalarType = isTagged<GraphQLScalarType>('GraphQLScalarType');
const isUnionType = isTagged<GraphQLUnionType>('GraphQLUnionType');

interface Element {
  description?: string | null;
  deprecationReason?: string | null;
  specifiedByURL?: string | null;
  isOneOf?: boolean;
  astNode?: Annotated | null;
  extensionASTNodes?: readonly Annotated[];
}

/** graphql 17 has `default`, a literal or a value as a client would send it, beside the coerced `defaultValue`. */
type Input = (GraphQLArgument | GraphQLInputField) & { default?: { literal?: ValueNode; value?: unknown } };

const descriptionOf = ({ description }: Element): string =>
  typeof description === 'string' ? `${printString(description)} ` : '';

const enclose = (open: string, items: readonly unknown[], close: string, separator = '\n'): string =>
  items.length > 0 ? `${open}${items.join(separator)}${close}` : '';

/** The directives of the SDL that it was built from, where there was any, with GraphQL's own as they are now. */
function directivesOf(element: Element): string {
  const { astNode, extensionASTNodes = [], deprecationReason, specifiedByURL, isOneOf } = element;
  const directives = [astNode, ...extensionASTNodes]
    .flatMap((node) => node?.directives ?? [])
    .filter((directive) => !['deprecated', 'specifiedBy', 'oneOf'].includes(nameOf(directive)))
    .map(printDirective);
  if (typeof deprecationReason === 'string')
    directives.push(`@deprecated(reason: ${printString(deprecationReason)})`);
  if (specifiedByURL) directives.push(`@specifiedBy(url: ${printString(specifiedByURL)})`);
  if (isOneOf) directives.push('@oneOf');
  return directives.join(' ');
}

/** `isCoerced` says that the value is as resolvers get it, so that enums and scalars must be turned back. */
function literalOf(value: unknown, type: GraphQLType | undefined, isCoerced: boolean): string {
  if (value === null || value === undefined) return 'null';
  if (isNonNullType(type)) return literalOf(value, type.ofType, isCoerced);
  if (isEnumType(type)) return String(isCoerced ? type.serialize(value) : value);
  if (isScalarType(type)) return literalOf(isCoerced ? type.serialize(value) : value, undefined, false);
  const itemType = isListType(type) ? type.ofType : undefined;
  if (Array.isArray(value))
    return `[${value.map((item) => literalOf(item, itemType, isCoerced)).join(', ')}]`;
  if (itemType) return literalOf(value, itemType, isCoerced);
  if (value instanceof Date) return printString(value.toISOString());
  if (!isRecord(value)) return typeof value === 'string' ? printString(value) : String(value);
  const fields = isInputObjectType(type) ? type.getFields() : {};
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{${entries.map(([key, each]) => `${key}: ${literalOf(each, fields[key]?.type, isCoerced)}`).join(', ')}}`;
}

function defaultOf(input: Input): string | undefined {
  const literal = input.default?.literal ?? input.astNode?.defaultValue;
  if (literal) return printValue(literal);
  if (input.default) return literalOf(input.default.value, input.type, false);
  return input.defaultValue === undefined ? undefined : literalOf(input.defaultValue, input.type, true);
}

function printInput(input: Input): string {
  const value = defaultOf(input);
  return `${descriptionOf(input)}${input.name}: ${input.type}${value ? ` = ${value}` : ''} ${directivesOf(input)}`;
}

function printField(field: GraphQLField<unknown, unknown>): string {
  const args = enclose('(', field.args.map(printInput), ')');
  return `${descriptionOf(field)}${field.name}${args}: ${field.type} ${directivesOf(field)}`;
}

const printEnumValue = (value: GraphQLEnumValue): string =>
  `${descriptionOf(value)}${value.name} ${directivesOf(value)}`;

function printType(type: GraphQLNamedType): string {
  const tail = `${type.name} ${directivesOf(type)}`;
  if (isScalarType(type)) return `scalar ${tail}`;
  if (isEnumType(type)) return `enum ${tail} ${enclose('{', type.getValues().map(printEnumValue), '}')}`;
  if (isUnionType(type)) return `union ${tail} ${enclose('= ', type.getTypes(), '', ' | ')}`;
  if (isInputObjectType(type)) {
    return `input ${tail} ${enclose('{', Object.values(type.getFields()).map(printInput), '}')}`;
  }
  const keyword = isObjectType(type) ? 'type' : 'interface';
  const interfaces = enclose('implements ', type.getInterfaces(), '', ' & ');
  const fields = enclose('{', Object.values(type.getFields()).map(printField), '}');
  return `${keyword} ${type.name} ${interfaces} ${directivesOf(type)} ${fields}`;
}

/** Reads a `GraphQLSchema` into the model. Its parts have no places. */
export function readBuiltSchema(schema: GraphQLSchema): SchemaPart {
  const rootTypes = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const roots = OPERATION_KINDS.flatMap((kind, index) =>
    rootTypes[index] ? `${kind}: ${rootTypes[index]}` : [],
  );
  const block =
    roots.length > 0 ? `${descriptionOf(schema)}schema ${directivesOf(schema)} {${roots.join(' ')}}` : '';
  const directives = schema.getDirectives().flatMap((directive) => {
    if (isSpecifiedDirective(directive) && !directive.astNode) return [];
    const { name, args, isRepeatable, locations } = directive;
    const head = `@${name}${enclose('(', args.map(printInput), ')')} ${directivesOf(directive)}`;
    return `${descriptionOf(directive)}directive ${head}${isRepeatable ? ' repeatable' : ''} on ${locations.join(' | ')}`;
  });
  const types = Object.values(schema.getTypeMap())
    .filter(({ name }) => !isBuiltInType(name))
    .map((type) => `${descriptionOf(type)}${printType(type)}`);
  const text = [block, ...directives, ...types].join('\n');
  return parseSdl(new FileSource(new TextFile(text, { label: 'the GraphQLSchema' })));
}
