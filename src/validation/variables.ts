import {
  type ASTNode,
  type GraphQLSchema,
  type GraphQLType,
  getNamedType,
  isNonNullType,
  isTypeSubTypeOf,
  Kind,
  typeFromAST,
  type ValueNode,
  type VariableDefinitionNode,
} from 'graphql';
import { type Definition, labelOf, type Operation } from '../documents/model.js';
import { toGraphQLSchema } from '../schema/build.js';
import { nameOf } from '../schema/nodes.js';
import type { Fault } from './error.js';
import type { Judging, Outline, VariableUse } from './walker.js';

export interface Declaration {
  node: ASTNode;
  definition: Definition;
  /** Nothing if the schema lacks it, which is another rule's error. */
  type: GraphQLType | undefined;
  defaultValue: ValueNode | undefined;
}

/** https://spec.graphql.org/October2021/#sec-All-Variable-Usages-are-Allowed */
function fits(
  schema: GraphQLSchema,
  given: GraphQLType,
  declaration: Declaration,
  use: VariableUse,
): boolean {
  if (!use.type) return true;
  if (!isNonNullType(use.type) || isNonNullType(given)) return isTypeSubTypeOf(schema, given, use.type);
  const hasDefault = use.hasDefault || (declaration.defaultValue?.kind ?? Kind.NULL) !== Kind.NULL;
  return hasDefault && isTypeSubTypeOf(schema, given, use.type.ofType);
}

/** What is wrong with using a variable in a position, if anything. */
export function misfitOf(
  schema: GraphQLSchema,
  declaration: Declaration,
  use: VariableUse,
): Fault | undefined {
  const { type, node, definition } = declaration;
  if (!type) return undefined;
  const isAllowed = fits(schema, type, declaration, use);
  if (isAllowed && (!use.oneOf || isNonNullType(type))) return undefined;

  const variable = `Variable "$${nameOf(use.node)}"`;
  return {
    code: 'variable-type-mismatch',
    message: isAllowed
      ? `${variable} is of type "${type}" but must be non-nullable to be used for OneOf Input Object "${use.oneOf}".`
      : `${variable} of type "${type}" used in position expecting type "${use.type}".`,
    help: `Declare it as ${isAllowed ? `${type}!` : use.type}.`,
    node,
    definition,
    related: [{ message: 'Used here.', node: use.node }],
    coordinates: [...use.coordinates, use.oneOf ?? getNamedType(type).name],
  };
}

/**
 * Checks an operation's variables against their uses in all that it reaches. Returns the variable
 * definitions that are sent: Apollo drops the unused ones of an operation that has local parts.
 */
export function checkVariables(
  judging: Judging,
  operation: Operation,
  outlines: ReadonlyMap<Definition, Outline>,
): readonly VariableDefinitionNode[] {
  const schema = toGraphQLSchema(judging.schema);
  const nodes = operation.node.variableDefinitions ?? [];
  const declarations = new Map(
    nodes.map((node): [string, Declaration] => [
      nameOf(node.variable),
      { node, definition: operation, type: typeFromAST(schema, node.type), defaultValue: node.defaultValue },
    ]),
  );

  const used = new Set<string>();
  const removed = new Set<string>();
  let hasLocal = false;
  let isPartial = false;
  for (const [definition, outline] of outlines) {
    hasLocal ||= outline.hasLocal;
    isPartial ||= outline.isPartial;
    for (const use of outline.variables) {
      const name = nameOf(use.node);
      if (use.isRemoved) {
        removed.add(name);
        continue;
      }
      used.add(name);
      const declaration = declarations.get(name);
      const fault = declaration
        ? misfitOf(schema, declaration, use)
        : undefinedVariable(use, definition, operation);
      if (fault) judging.report(fault);
    }
  }

  const isUsed = ({ variable }: VariableDefinitionNode): boolean => used.has(nameOf(variable));
  if (hasLocal) return judging.skipsLocal ? nodes.filter(isUsed) : nodes;
  if (isPartial) return nodes;
  for (const node of nodes.filter((each) => !isUsed(each))) {
    judging.report(unusedVariable(node, operation, removed.has(nameOf(node.variable))));
  }
  return nodes;
}

/** The message names no operation, so that a fragment that many of them reach has one finding. */
function undefinedVariable({ node }: VariableUse, definition: Definition, operation: Operation): Fault {
  return {
    code: 'undefined-variable',
    message: `Variable "$${nameOf(node)}" is not defined.`,
    help: `Define it in ${definition === operation ? 'the operation' : 'each operation that reaches this fragment'}.`,
    node,
    definition,
    related:
      definition === operation ? [] : [{ message: `${labelOf(operation)} lacks it.`, node: operation.node }],
    coordinates: [],
    operations: [operation],
  };
}

function unusedVariable(node: VariableDefinitionNode, operation: Operation, isInConnection: boolean): Fault {
  const where = operation.name === undefined ? '' : ` in operation "${operation.name}"`;
  return {
    code: 'unused-variable',
    message: `Variable "$${nameOf(node.variable)}" is never used${where}.`,
    help: isInConnection
      ? 'Apollo Client removes @connection but still sends the definition, which servers refuse. Use keyArgs.'
      : 'Remove it: servers refuse an operation with an unused variable.',
    node,
    definition: operation,
    coordinates: [],
  };
}
