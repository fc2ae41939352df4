import {
  type GraphQLInputField,
  type GraphQLSchema,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  valueFromAST,
} from 'graphql';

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
