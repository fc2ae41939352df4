import {
  type ConstDirectiveNode,
  type ConstValueNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  GraphQLError,
  type InputValueDefinitionNode,
  Kind,
  type Location,
  type NamedTypeNode,
  type NameNode,
  type StringValueNode,
  TokenKind,
  type TypeNode,
} from 'graphql';
import { defineCode, type FindingCode } from '../../core/codes.js';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { MAX_NESTING } from '../../core/limits.js';
import { BoundedParser } from '../../core/parser.js';
import { locationOfFile } from '../../core/source.js';
import { oneLine, plural } from '../../core/text.js';
import { argumentCoordinate, memberCoordinate } from '../coordinates.js';
import { DEFAULT_DEPRECATION_REASON, nameNode, stringNode } from '../nodes.js';
import type { JsonOrigin } from './reply.js';

export const unreadableDefault = defineCode(
  'unreadable-default',
  'warning',
  'A default in an introspection reply is no GraphQL value, and is dropped.',
);
export const quotedEnumDefault = defineCode(
  'quoted-enum-default',
  'warning',
  'An introspection reply has an enum default in quotes, which is read without them.',
);

export type JsonObject = Record<string, unknown>;

/** A type has more wrappers than the introspection query followed. A deeper query will get all of them. */
export class CutOffTypeError extends GqltError {}

const NAME = /^[_A-Za-z]\w*$/;

/** Every schema has these, and some servers list them among a type's own fields. */
const META_FIELDS: ReadonlySet<unknown> = new Set(['__schema', '__type', '__typename']);

export function appliedDirective(name: string, argument?: [name: string, value: string]): ConstDirectiveNode {
  return {
    kind: Kind.DIRECTIVE,
    name: nameNode(name),
    arguments: argument
      ? [{ kind: Kind.ARGUMENT, name: nameNode(argument[0]), value: stringNode(argument[1]) }]
      : [],
  };
}

/** Reads the members, names, types and values of an introspection result, trusting nothing about their shape. */
export class IntrospectionReader {
  readonly repairs: Finding[] = [];
  readonly #origin: JsonOrigin;
  readonly #location: Location;

  constructor(origin: JsonOrigin) {
    this.#origin = origin;
    this.#location = locationOfFile(origin.place);
  }

  refuse(cause: string, help = 'Fetch the schema again with `gqlt introspect`.'): GqltError {
    const { label, place } = this.#origin;
    return new GqltError(`${label} is not a usable introspection result: ${cause}.`, { place, help });
  }

  repair(code: FindingCode, coordinate: string, message: string): void {
    this.repairs.push(code({ message, coordinate, ...this.#origin.place }));
  }

  /** Servers write an empty list as `[]`, as `null` or not at all. */
  list(value: unknown, owner: string): JsonObject[] {
    if (value === null || value === undefined) return [];
    if (Array.isArray(value) && value.every(isRecord)) return value;
    throw this.refuse(`${owner} has something else where a list of objects belongs`);
  }

  name({ name }: JsonObject, owner: string): NameNode {
    if (typeof name === 'string' && NAME.test(name))
      return { kind: Kind.NAME, value: name, loc: this.#location };
    const found =
      typeof name === 'string' ? `the name "${oneLine(name, 60)}", which GraphQL forbids` : 'no name';
    throw this.refuse(`an entry of ${owner} has ${found}`);
  }

  namedType(json: JsonObject, owner: string): NamedTypeNode {
    return { kind: Kind.NAMED_TYPE, name: this.name(json, owner) };
  }

  description({ description }: JsonObject): StringValueNode | undefined {
    return typeof description === 'string' && description !== '' ? stringNode(description) : undefined;
  }

  fields(type: JsonObject, owner: string): FieldDefinitionNode[] {
    const own = this.list(type.fields, owner).filter(({ name }) => !META_FIELDS.has(name));
    return own.map((json) => {
      const member = this.#member(json, owner);
      const coordinate = memberCoordinate(owner, member.name.value);
      const inputs = this.inputs(json.args, coordinate, argumentCoordinate);
      const type = this.#typeReference(json.type, coordinate);
      return { kind: Kind.FIELD_DEFINITION, ...member, arguments: inputs, type };
    });
  }

  /** Arguments or input fields, which differ only in the form of their coordinates. */
  inputs(list: unknown, owner: string, coordinateOf: typeof memberCoordinate): InputValueDefinitionNode[] {
    return this.list(list, owner).map((json) => {
      const member = this.#member(json, owner);
      const coordinate = coordinateOf(owner, member.name.value);
      const type = this.#typeReference(json.type, coordinate);
      const defaultValue = this.#defaultValue(json, coordinate);
      return { kind: Kind.INPUT_VALUE_DEFINITION, ...member, type, defaultValue };
    });
  }

  enumValue(json: JsonObject, owner: string): EnumValueDefinitionNode {
    const member = this.#member(json, owner);
    if (/^(?:true|false|null)$/.test(member.name.value)) {
      throw this.refuse(`${owner} has the value ${member.name.value}, which GraphQL forbids in an enum`);
    }
    return { kind: Kind.ENUM_VALUE_DEFINITION, ...member };
  }

  /** What every kind of member has. */
  #member(json: JsonObject, owner: string): Omit<EnumValueDefinitionNode, 'kind'> {
    const name = this.name(json, owner);
    return { name, description: this.description(json), directives: this.deprecation(json) };
  }

  deprecation({ isDeprecated, deprecationReason: reason }: JsonObject): ConstDirectiveNode[] {
    const hasReason = typeof reason === 'string';
    if (!(isDeprecated ?? (hasReason && reason !== ''))) return [];
    const isCustom = hasReason && reason !== DEFAULT_DEPRECATION_REASON;
    return [appliedDirective('deprecated', isCustom ? ['reason', reason] : undefined)];
  }

  #typeReference(json: unknown, coordinate: string, depth = 0): TypeNode {
    const { label, place } = this.#origin;
    if (depth === 0 && !isRecord(json)) throw this.refuse(`${coordinate} has no type`);
    if (!isRecord(json)) {
      const message = `In ${label}, the type of ${coordinate} is cut off after ${plural(depth, 'wrapper')}.`;
      const help =
        'The query did not follow `ofType` far enough. Fetch the schema with `gqlt introspect`, or use its SDL.';
      throw new CutOffTypeError(message, { place, help });
    }
    if (json.kind !== 'LIST' && json.kind !== 'NON_NULL') return this.namedType(json, coordinate);

    // Each list may come with a non-null wrapper, and SDL counts the two as one level.
    if (depth >= 2 * MAX_NESTING) {
      throw this.refuse(
        `the type of ${coordinate} nests deeper than the nesting limit of ${MAX_NESTING} levels`,
      );
    }
    const type = this.#typeReference(json.ofType, coordinate, depth + 1);
    if (json.kind === 'LIST') return { kind: Kind.LIST_TYPE, type };
    return type.kind === Kind.NON_NULL_TYPE ? type : { kind: Kind.NON_NULL_TYPE, type };
  }

  #defaultValue({ defaultValue, type }: JsonObject, coordinate: string): ConstValueNode | undefined {
    if (defaultValue === null || defaultValue === undefined) return undefined;
    // The spec asks for text, but some servers send numbers and booleans as they are.
    const text = typeof defaultValue === 'object' ? '' : String(defaultValue);
    const value = parseValue(text);
    if (value) return isOfEnum(type) ? this.#withoutQuotes(value, coordinate) : value;
    const message = `The default of ${coordinate}, \`${oneLine(text, 60)}\`, is not a GraphQL value and is dropped.`;
    this.repair(unreadableDefault, coordinate, message);
    return undefined;
  }

  /** Some servers write an enum's default as a string, which graphql-js would take for no default. */
  #withoutQuotes(value: ConstValueNode, coordinate: string): ConstValueNode {
    if (value.kind === Kind.LIST) {
      return { ...value, values: value.values.map((item) => this.#withoutQuotes(item, coordinate)) };
    }
    const unquoted = value.kind === Kind.STRING ? parseValue(value.value) : undefined;
    if (unquoted?.kind !== Kind.ENUM) return value;
    const message = `The default of ${coordinate} has the enum value ${unquoted.value} in quotes; they are dropped.`;
    this.repair(quotedEnumDefault, coordinate, message);
    return unquoted;
  }
}

function isOfEnum(type: unknown): boolean {
  if (!isRecord(type)) return false;
  return type.kind === 'LIST' || type.kind === 'NON_NULL' ? isOfEnum(type.ofType) : type.kind === 'ENUM';
}

function parseValue(text: string): ConstValueNode | undefined {
  try {
    const parser = new BoundedParser(text);
    parser.expectToken(TokenKind.SOF);
    const value = parser.parseConstValueLiteral();
    parser.expectToken(TokenKind.EOF);
    return value;
  } catch (error) {
    if (error instanceof GraphQLError) return undefined;
    throw error;
  }
}
