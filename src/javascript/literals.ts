import type { Expression, Node, Program } from 'oxc-parser';

/** The expressions that a top-level statement declares, exports or assigns. */
function valuesOf(statement: Node | null): Node[] {
  switch (statement?.type) {
    case 'VariableDeclaration':
      return statement.declarations.flatMap(({ init }) => init ?? []);
    case 'ExportNamedDeclaration':
      return valuesOf(statement.declaration);
    case 'ExportDefaultDeclaration':
      return [statement.declaration];
    case 'ExpressionStatement':
      return [rightSideOf(statement.expression)];
    default:
      return [];
  }
}

function rightSideOf(expression: Expression): Expression {
  return expression.type === 'AssignmentExpression' ? expression.right : expression;
}

/** What JSON could say of an expression; anything that would have to be run is `undefined`. */
function literalOf(node: Node | null): unknown {
  switch (node?.type) {
    case 'Literal':
      return node.value;
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return literalOf(node.expression);
    case 'ArrayExpression':
      return node.elements.map(literalOf);
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties.map((property) => {
          if (property.type !== 'Property' || property.computed) return ['', undefined];
          const { key, value } = property;
          return [key.type === 'Identifier' ? key.name : literalOf(key), literalOf(value)];
        }),
      );
    default:
      return undefined;
  }
}

/** The plain data that a module's top level declares or exports, in order. */
export function topLevelLiterals(program: Program): unknown[] {
  return program.body.flatMap(valuesOf).map(literalOf);
}
