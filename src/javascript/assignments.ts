import type { Node } from 'oxc-parser';
import { append, cached } from '../core/collections.js';
import type { Script } from './scope.js';
import { accessPathOf, descendantsOf, identifiersIn, nameOf } from './syntax.js';

/** What the variables of a script may hold, going by their names alone. */
export interface Index {
  /** For each name, all that is assigned or added to a variable of that name, in any scope. */
  values: Map<string, Node[]>;
  /** Of those, the ones that are added by `+=` or `push`. */
  additions: Map<string, Node[]>;
  /** The literals and variables, by offset. */
  leaves: Map<number, Node>;
  parents: Map<Node, Node>;
}

const indexes = new WeakMap<Script, Index>();

export const isOfThis = (node: Node): boolean =>
  node.type === 'MemberExpression' && node.object.type === 'ThisExpression';

/** The variable that an expression starts from. A member of `this` counts as one. */
export function variableOf(node: Node): string {
  const [first = '', member] = accessPathOf(node);
  return isOfThis(node) ? `this.${member}` : first;
}

export function assignmentsBy(node: Node): [names: string[], value: Node] | undefined {
  if (node.type === 'VariableDeclarator' && node.init) return [identifiersIn(node.id), node.init];
  if (node.type === 'AssignmentExpression') return [[variableOf(node.left)], node.right];
  if (node.type === 'AssignmentPattern') return [identifiersIn(node.left), node.right];
  if ((node.type === 'FunctionDeclaration' || node.type === 'TSEnumDeclaration') && node.id)
    return [[node.id.name], node];
  if (node.type === 'ForOfStatement') return [identifiersIn(node.left), node.right];
  if ((node.type === 'PropertyDefinition' || node.type === 'MethodDefinition') && node.value)
    return [[`this.${nameOf(node.key)}`], node.value];
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const method = nameOf(node.callee.property) ?? '';
  const [callback] = node.arguments;
  if (/^(?:map|flatMap|forEach)$/.test(method) && callback?.type === 'ArrowFunctionExpression')
    return [callback.params.flatMap(identifiersIn), node.callee.object];
  return /^(?:push|unshift|add)$/.test(method) ? [[variableOf(node.callee.object)], node] : undefined;
}

const isAddition = (node: Node): boolean =>
  node.type === 'CallExpression' || (node.type === 'AssignmentExpression' && node.operator === '+=');

/** Each parameter of a function of the script, with each argument that the script gives it. */
function argumentsGiven(nodes: Iterable<Node>, { values }: Index): [name: string, value: Node][] {
  const given: [string, Node][] = [];
  for (const node of nodes) {
    if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') continue;
    const callee = values.get(node.callee.name)?.[0];
    if (!callee || !('params' in callee) || !Array.isArray(callee.params)) continue;
    for (const [position, value] of node.arguments.entries()) {
      const parameter = callee.params[position];
      for (const name of parameter ? identifiersIn(parameter) : []) given.push([name, value]);
    }
  }
  return given;
}

export function indexOf(script: Script): Index {
  return cached(indexes, script, () => {
    const index: Index = { values: new Map(), additions: new Map(), leaves: new Map(), parents: new Map() };
    for (const [node, parent] of descendantsOf(script.program)) {
      index.parents.set(node, parent);
      if (/^(?:Literal|TemplateLiteral|Identifier)$/.test(node.type)) index.leaves.set(node.start, node);
      const [names, value] = assignmentsBy(node) ?? [[], node];
      for (const name of names) append(index.values, name, value);
      for (const name of isAddition(node) ? names : []) append(index.additions, name, value);
    }
    for (const [name, value] of argumentsGiven(index.parents.keys(), index))
      append(index.values, name, value);
    return index;
  });
}
