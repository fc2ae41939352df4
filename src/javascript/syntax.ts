import type { ArrowFunctionExpression, Expression, Node, Function as PlainFunction } from 'oxc-parser';
import { append, isRecord } from '../core/collections.js';

export type FunctionNode = PlainFunction | ArrowFunctionExpression;

const isNode = (value: unknown): value is Node => isRecord(value) && typeof value.type === 'string';

function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (typeof value !== 'object') continue;
    for (const child of Array.isArray(value) ? value : [value]) if (isNode(child)) children.push(child);
  }
  return children;
}

/** Every node below one, in the order of the text, each with its parent. */
export function* descendantsOf(root: Node): Generator<[node: Node, parent: Node]> {
  const pending: [Node, Node][] = [[root, root]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node] = next;
    if (node !== root) yield next;
    for (const child of childrenOf(node).reverse()) pending.push([child, node]);
  }
}

export function identifiersIn(root: Node): string[] {
  const nodes = [root, ...Array.from(descendantsOf(root), ([node]) => node)];
  return nodes.flatMap((node) => (node.type === 'Identifier' ? node.name : []));
}

/** The expressions that a top-level statement declares, exports or assigns. */
export function expressionsOf(statement: Node | null): Node[] {
  if (statement?.type === 'VariableDeclaration')
    return statement.declarations.flatMap(({ init }) => init ?? []);
  if (statement?.type === 'ExportNamedDeclaration') return expressionsOf(statement.declaration);
  if (statement?.type === 'ExportDefaultDeclaration') return [statement.declaration];
  if (statement?.type !== 'ExpressionStatement') return [];
  const { expression } = statement;
  return [expression.type === 'AssignmentExpression' ? expression.right : expression];
}

/** An expression without the parts that only TypeScript sees. */
export function unwrap(node: Node): Node {
  let inner = node;
  while (
    inner.type === 'TSAsExpression' ||
    inner.type === 'TSSatisfiesExpression' ||
    inner.type === 'TSNonNullExpression' ||
    inner.type === 'TSTypeAssertion' ||
    inner.type === 'TSInstantiationExpression' ||
    inner.type === 'ChainExpression'
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** The name of an identifier, or the text of a string that stands in the place of one. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'Literal' ? String(node.value) : undefined;
}

/** `a.b[c].d` as `['a', 'b', '', 'd']`. The first entry is empty if the chain does not start at a variable. */
export function accessPathOf(node: Node): string[] {
  const path: string[] = [];
  let current = unwrap(node);
  for (; current.type === 'MemberExpression'; current = unwrap(current.object)) {
    path.push(current.computed ? '' : (nameOf(current.property) ?? ''));
  }
  return [current.type === 'Identifier' ? current.name : '', ...path.reverse()];
}

/** What a function returns, if all that it does is to declare things and return one expression. */
export function returnedBy({ body }: FunctionNode): Expression | undefined {
  if (body?.type !== 'BlockStatement') return body ?? undefined;
  const last = body.body.at(-1);
  const onlyDeclares = body.body.slice(0, -1).every(({ type }) => type.endsWith('Declaration'));
  return onlyDeclares && last?.type === 'ReturnStatement' ? (last.argument ?? undefined) : undefined;
}

/** The variables whose value may change after their declaration, directly or through an alias (`const b = a.x`). */
export function changedVariablesIn(program: Node): Set<string> {
  const changed = new Set<string>();
  const origins = new Map<string, string[]>();
  for (const [node, parent] of descendantsOf(program)) {
    for (const name of variableChangedBy(node, parent)) changed.add(name);
    if (node.type !== 'VariableDeclarator' || !node.init) continue;
    const [origin] = accessPathOf(node.init);
    if (origin) for (const name of identifiersIn(node.id)) append(origins, name, origin);
  }
  for (const name of changed) for (const origin of origins.get(name) ?? []) changed.add(origin);
  return changed;
}

function variableChangedBy(node: Node, parent: Node): string[] {
  const startOf = (target: Node | undefined): string[] => (target ? accessPathOf(target).slice(0, 1) : []);
  if (node.type === 'AssignmentExpression') return startOf(node.left);
  if (node.type === 'UnaryExpression' && node.operator === 'delete') return startOf(node.argument);
  if (node.type !== 'CallExpression') return [];
  const callee = accessPathOf(node.callee).join('.');
  if (callee === 'Object.assign') return startOf(node.arguments[0]);
  // A call whose result is not used is there for its effect.
  if (parent.type !== 'ExpressionStatement' || callee.startsWith('console.')) return [];
  const receiver = node.callee.type === 'MemberExpression' ? [node.callee] : [];
  return [...receiver, ...node.arguments].flatMap(startOf);
}

/** For each name, the nodes that declare it, in any scope. */
export function declarationsByName(program: Node): Map<string, Node[]> {
  const declarations = new Map<string, Node[]>();
  for (const [node] of descendantsOf(program)) {
    const patterns: unknown[] = [
      'id' in node && node.id,
      'local' in node && node.type !== 'ExportSpecifier' && node.local,
      'param' in node && node.param,
      ...('params' in node ? node.params : []),
    ];
    for (const name of patterns.filter(isNode).flatMap(namesBoundBy)) append(declarations, name, node);
  }
  return declarations;
}

/** The names that a pattern declares, and not those in its default values. */
function namesBoundBy(pattern: Node): string[] {
  if (pattern.type === 'Identifier') return [pattern.name];
  if (pattern.type === 'AssignmentPattern') return namesBoundBy(pattern.left);
  return (pattern.type === 'Property' ? [pattern.value] : childrenOf(pattern)).flatMap(namesBoundBy);
}
