import {
  __InputValue,
  type GraphQLInputField,
  type GraphQLSchema,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  valueFromAST,
} from 'graphql';
import { printValue } from '../schema/values.js';

type Input = Pick<GraphQLInputField, 'type' | 'defaultValue' | 'astNode'>;

const writtenDefaults = new WeakMap<Input, string>();

/** Reads each default again, now that scalars and enums have their final meaning. */
export function settleDefaults(schema: GraphQLSchema): void {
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
    if (!written) continue;
    input.defaultValue = valueFromAST(written, input.type);
    writtenDefaults.set(input, printValue(written));
  }
}

/**
 * Makes introspection show defaults as they were written: graphql-js prints them from their values, and fails on
 * one such as `JSON = {a: 1}`. No schema can have introspection resolvers of its own, so the shared one is
 * swapped until `start` returns. That covers introspection at the root of a query, which never waits.
 */
export function withWrittenDefaults<Result>(start: () => Result): Result {
  const field = __InputValue.getFields().defaultValue;
  const usual = field?.resolve;
  if (!field || !usual) return start();
  field.resolve = (input, ...rest) => writtenDefaults.get(input) ?? usual(input, ...rest);
  try {
    return start();
  } finally {
    field.resolve = usual;
  }
}
