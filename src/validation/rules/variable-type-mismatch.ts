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
} from 'graphql';
import { defineCode } from '../../core/codes.js';
import type { Definition } from '../../documents/model.js';
import { toGraphQLSchema } from '../../schema/build.js';
import { nameOf } from '../../schema/nodes.js';
import { defineRule, type VariableUse, type Violation } from '../rule.js';
import { writtenUses } from '../usage.js';

/** A variable of an operation, or an argument of a Relay fragment. */
interface Declaration {
  node: ASTNode;
  definition: Definition;
  /** Nothing if the schema lacks it, which another rule reports. */
  type: GraphQLType | undefined;
  defaultValue?: ValueNode | undefined;
}

/** https://spec.graphql.org/October2021/#sec-All-Variable-Usages-are-Allowed */
export const variableTypeMismatch = defineRule(
  defineCode('variable-type-mismatch', 'error', 'The type of a variable does not fit where it is used.'),
  {
    checkOperation(context, definition, { variables }) {
      const schema = toGraphQLSchema(context.schema);
      const declarations = new Map<string, Declaration>();
      for (const node of definition.node.variableDefinitions ?? []) {
        const type = typeFromAST(schema, node.type);
        declarations.set(nameOf(node.variable), { node, definition, type, defaultValue: node.defaultValue });
      }
      for (const use of variables) {
        const declaration = declarations.get(nameOf(use.node));
        if (!declaration || use.isRemoved || !findMismatch(schema, declaration, use)) continue;
        for (const each of writtenUses(use)) {
          const mismatch = findMismatch(schema, declaration, each);
          if (mismatch) context.report(mismatch);
        }
      }
    },
  },
);

export function findMismatch(
  schema: GraphQLSchema,
  declaration: Declaration,
  use: VariableUse,
): Violation | undefined {
  const { type, node, definition, defaultValue } = declaration;
  if (!type) return undefined;
  const hasDefault = use.hasDefault || (defaultValue?.kind ?? Kind.NULL) !== Kind.NULL;
  const expected = hasDefault && isNonNullType(use.type) ? use.type.ofType : use.type;
  const isAllowed = !expected || isTypeSubTypeOf(schema, type, expected);
  if (isAllowed && (!use.oneOf || isNonNullType(type))) return undefined;

  const variable = `Variable "$${nameOf(use.node)}"`;
  return {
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
