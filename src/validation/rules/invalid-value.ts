import {
  type GraphQLEnumType,
  GraphQLError,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLLeafType,
  type GraphQLScalarType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isRequiredInputField,
  Kind,
  type ObjectValueNode,
  print,
  type ValueNode,
} from 'graphql';
import { defineCode } from '../../core/codes.js';
import { cached } from '../../core/collections.js';
import type { Suggester } from '../../core/suggest.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { nameOf } from '../../schema/nodes.js';
import { defineRule, type Violation } from '../rule.js';
import { didYouMean } from '../suggestions.js';

type LiteralErrors = Generator<Omit<Violation, 'definition'>>;

/** https://spec.graphql.org/October2021/#sec-Values-of-Correct-Type */
export const invalidValue = defineRule(
  defineCode('invalid-value', 'error', 'A literal does not fit its type.'),
  {
    acceptsPlain: true,
    visitor({ report, suggester }, position) {
      const check = (value: ValueNode | undefined): void => {
        const type = position.typeInfo.getInputType();
        if (!value || !type) return;
        for (const error of literalErrors(value, type, position.coordinates, suggester)) {
          report({ ...error, definition: position.definition });
          if (position.isOverErrorLimit) return;
        }
      };
      return {
        Argument: (node) => check(node.value),
        VariableDefinition: (node) => check(node.defaultValue),
      };
    },
  },
);

/** A variable fits anywhere here: `variable-type-mismatch` checks it. */
export function isValidLiteral(node: ValueNode, type: GraphQLInputType): boolean {
  return literalErrors(node, type, []).next().done === true;
}

/** `outer` holds the coordinates of the input fields and the argument that the literal is in. */
function* literalErrors(
  node: ValueNode,
  type: GraphQLInputType,
  outer: readonly string[],
  suggester?: Suggester,
): LiteralErrors {
  if (node.kind === Kind.VARIABLE || (node.kind === Kind.NULL && !isNonNullType(type))) return;
  const nullable = getNullableType(type);
  const named = getNamedType(type);
  if (node.kind === Kind.LIST && isListType(nullable)) {
    for (const item of node.values) yield* literalErrors(item, nullable.ofType, outer, suggester);
  } else if (node.kind === Kind.OBJECT && isInputObjectType(named)) {
    yield* objectErrors(node, named, outer, suggester);
  } else if (node.kind !== Kind.NULL && isLeafType(named)) {
    const error = leafError(node, named, suggester);
    if (!error) return;
    const value =
      node.kind === Kind.ENUM && isEnumType(named) ? [memberCoordinate(named.name, node.value)] : [];
    yield { ...error, node, coordinates: [...value, ...outer, named.name] };
  } else {
    const message = `Expected value of type "${node.kind === Kind.LIST ? nullable : type}", found ${print(node)}.`;
    yield { message, node, coordinates: [...outer, named.name] };
  }
}

const requiredFields = new WeakMap<GraphQLInputObjectType, GraphQLInputField[]>();

function* objectErrors(
  node: ObjectValueNode,
  type: GraphQLInputObjectType,
  outer: readonly string[],
  suggester?: Suggester,
): LiteralErrors {
  const fields = type.getFields();
  const coordinates = [...outer, type.name];
  const givenNames = new Set(node.fields.map(nameOf));
  for (const field of cached(requiredFields, type, () =>
    Object.values(fields).filter(isRequiredInputField),
  )) {
    if (givenNames.has(field.name)) continue;
    const missing = memberCoordinate(type.name, field.name);
    const message = `Field "${missing}" of required type "${field.type}" was not provided.`;
    yield { message, node, coordinates: [missing, ...coordinates] };
  }
  const last = node.fields.at(-1);
  if (type.isOneOf && givenNames.size !== 1) {
    yield { message: `OneOf Input Object "${type.name}" must specify exactly one key.`, node, coordinates };
  } else if (type.isOneOf && last?.value.kind === Kind.NULL) {
    const message = `Field "${memberCoordinate(type.name, nameOf(last))}" must be non-null.`;
    yield { message, node, coordinates };
  }
  for (const given of node.fields) {
    const name = nameOf(given);
    const field = fields[name];
    const inner = [memberCoordinate(type.name, name), ...outer];
    if (field) yield* literalErrors(given.value, field.type, inner, suggester);
    else {
      const message = `Field "${name}" is not defined by type "${type.name}".`;
      const help = suggester && didYouMean(suggester.similarWords(name, () => Object.keys(fields)));
      yield { message, help, node: given, coordinates: inner };
    }
  }
}

type LeafError = Pick<Violation, 'message' | 'help'>;

function leafError(node: ValueNode, type: GraphQLLeafType, suggester?: Suggester): LeafError | undefined {
  return isEnumType(type) ? enumError(node, type, suggester) : scalarError(node, type);
}

/** Worded as graphql-js does, whose own check searches all the values for each mistake. */
function enumError(node: ValueNode, type: GraphQLEnumType, suggester?: Suggester): LeafError | undefined {
  if (node.kind === Kind.ENUM && type.getValue(node.value)) return undefined;
  const text = print(node);
  const message =
    node.kind === Kind.ENUM
      ? `Value "${text}" does not exist in "${type.name}" enum.`
      : `Enum "${type.name}" cannot represent non-enum value: ${text}.`;
  const similar = suggester?.similarWords(text, () => type.getValues().map(({ name }) => name));
  return { message, help: similar && didYouMean(similar, 'the enum value ') };
}

function scalarError(node: ValueNode, type: GraphQLScalarType): LeafError | undefined {
  // In graphql 17, only `coerceInputLiteral` tells `1.0` from `1`.
  const parse: GraphQLScalarType['parseLiteral'] =
    Reflect.get(type, 'coerceInputLiteral') ?? type.parseLiteral;
  try {
    // Given a location, the error would count the lines of the file up to it.
    parse.call(type, { ...node, loc: undefined }, undefined);
    return undefined;
  } catch (error) {
    if (error instanceof GraphQLError) return { message: error.message };
    throw error;
  }
}
