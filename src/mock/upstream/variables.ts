import {
  type DocumentNode,
  type GraphQLInputType,
  type GraphQLSchema,
  getNullableType,
  isInputType,
  isTypeSubTypeOf,
  Kind,
  type OperationDefinitionNode,
  parseType,
  TypeInfo,
  typeFromAST,
  type VariableDefinitionNode,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { append } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';
import type { Arguments } from '../known-values.js';
import { knownValue } from './inputs.js';

/** The variables as the caller sent them, and the operation's defaults for those that it left out. */
export function valuesWithDefaults(
  { variableDefinitions = [] }: OperationDefinitionNode,
  given: Arguments,
): Arguments {
  const defaults = variableDefinitions.flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[nameOf(variable), valueFromASTUntyped(defaultValue)]] : [],
  );
  return Object.assign(Object.create(null), Object.fromEntries(defaults), given);
}

/** By variable, the type that is expected at each of its uses. A use inside a scalar's literal has none. */
function expectedTypes(schema: GraphQLSchema, document: DocumentNode): Map<string, unknown[]> {
  const expected = new Map<string, unknown[]>();
  const typeInfo = new TypeInfo(schema);
  visit(
    document,
    visitWithTypeInfo(typeInfo, {
      Variable: (node) => void append(expected, nameOf(node), typeInfo.getInputType()),
    }),
  );
  return expected;
}

/** The declared type, unless it has been renamed or loosened since the live schema. */
function liveTypeOf(
  live: GraphQLSchema,
  declared: unknown,
  uses: readonly unknown[],
  value: unknown,
): GraphQLInputType | undefined {
  let type = isInputType(declared) ? declared : undefined;
  for (const use of uses.filter(isInputType)) {
    if (!type || !isTypeSubTypeOf(live, type, use)) type = value == null ? getNullableType(use) : use;
  }
  return type;
}

/** The definitions and values of the variables that `sent` uses. */
export function liveVariables(
  live: GraphQLSchema,
  sent: DocumentNode,
  operation: OperationDefinitionNode,
  values: Arguments,
): { variableDefinitions: VariableDefinitionNode[]; variables: Arguments } {
  const expected = expectedTypes(live, sent);
  const variableDefinitions: VariableDefinitionNode[] = [];
  const variables: Record<string, unknown> = Object.create(null);
  for (const { variable, type: written } of operation.variableDefinitions ?? []) {
    const name = nameOf(variable);
    const uses = expected.get(name);
    if (!uses) continue;
    const value = values[name];
    const type = liveTypeOf(live, typeFromAST(live, written), uses, value);
    variableDefinitions.push({
      kind: Kind.VARIABLE_DEFINITION,
      variable,
      type: type ? parseType(String(type)) : written,
    });
    if (value !== undefined) variables[name] = type ? knownValue(value, type) : value;
  }
  return { variableDefinitions, variables };
}
