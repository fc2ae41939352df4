import {
  type GraphQLEnumType,
  type GraphQLInputField,
  type GraphQLLeafType,
  type GraphQLScalarType,
  type GraphQLSchema,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  valueFromAST,
  valueFromASTUntyped,
} from 'graphql';

type ScalarFunctions = Partial<Pick<GraphQLScalarType, 'serialize' | 'parseValue' | 'parseLiteral'>> & {
  coerceInputLiteral?: (node: unknown) => unknown;
};

/** A mocked value that a user's scalar does not understand. It is sent as it is. */
class Unparsed {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

const customized = new WeakSet<GraphQLScalarType>();

/** Takes only the functions, so the user's scalar may come from another copy of graphql. */
export function customizeScalar(type: GraphQLScalarType, custom: ScalarFunctions): void {
  const serialize = custom.serialize?.bind(custom) ?? type.serialize;
  type.serialize = (value) => (value instanceof Unparsed ? value.value : serialize(value));
  type.parseValue = custom.parseValue?.bind(custom) ?? type.parseValue;
  type.parseLiteral =
    custom.parseLiteral?.bind(custom) ??
    ((node, variables) => type.parseValue(valueFromASTUntyped(node, variables)));
  // graphql 17 calls the functions by these names.
  Object.assign(type, {
    coerceOutputValue: type.serialize,
    coerceInputValue: type.parseValue,
    coerceInputLiteral: custom.coerceInputLiteral?.bind(custom),
  });
  customized.add(type);
}

export function customizeEnum(type: GraphQLEnumType, values: Readonly<Record<string, unknown>>): void {
  for (const value of type.getValues()) {
    if (Object.hasOwn(values, value.name)) value.value = values[value.name];
  }
}

type Input = Pick<GraphQLInputField, 'type' | 'defaultValue' | 'astNode'>;

/** Coerces each default again, after the user's resolvers have changed how scalars and enums are parsed. */
export function coerceDefaults(schema: GraphQLSchema): void {
  const types = Object.values(schema.getTypeMap());
  const fields = types.flatMap((type) =>
    isObjectType(type) || isInterfaceType(type) ? Object.values(type.getFields()) : [],
  );
  const inputFields: Input[] = types
    .filter(isInputObjectType)
    .flatMap((type) => Object.values(type.getFields()));
  const args = [...fields, ...schema.getDirectives()].flatMap((owner): readonly Input[] => owner.args);
  for (const input of [...inputFields, ...args]) {
    const written = input.astNode?.defaultValue;
    if (written) input.defaultValue = valueFromAST(written, input.type);
  }
}

/** Mocked values are made as clients see them. This converts one to the form that resolvers work with. */
export function toInternal(type: GraphQLLeafType, value: unknown): unknown {
  if (value == null) return null;
  if (isEnumType(type)) return type.getValue(String(value))?.value;
  if (!customized.has(type)) return value;
  try {
    const parsed = type.parseValue(value);
    return type.serialize(parsed) == null ? new Unparsed(value) : parsed;
  } catch {
    return new Unparsed(value);
  }
}

/** The same for a live server's value, which must reach the client unchanged. */
export function fromWire(type: GraphQLLeafType, value: unknown): unknown {
  if (value == null) return null;
  if (isEnumType(type)) return type.getValue(String(value))?.value ?? value;
  return customized.has(type) ? new Unparsed(value) : value;
}
