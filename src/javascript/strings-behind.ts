import type { Node } from 'oxc-parser';
import { append, cached } from '../core/collections.js';
import { FileSource } from '../core/source.js';
import { importedModule, type Module } from './modules.js';
import type { SourceFile } from './resolve.js';
import type { Binding, Script } from './scope.js';
import { accessPathOf, descendantsOf, identifiersIn } from './syntax.js';

type Load = (file: SourceFile) => Promise<Module>;

interface Index {
  /** For each name, all that is assigned or added to a variable of that name, in any scope. */
  values: Map<string, Node[]>;
  /** Of those, the ones that are added by `+=` or `push`. */
  additions: Map<string, Node[]>;
  /** The literals and variables, by offset. */
  leaves: Map<number, Node>;
  parents: Map<Node, Node>;
}

/** A helper that an interpolation calls may lead on to all of an app. */
const MAX_EXPRESSIONS = 500;

const indexes = new WeakMap<Script, Index>();

function assignmentsBy(node: Node): [names: string[], value: Node] | undefined {
  if (node.type === 'VariableDeclarator' && node.init) return [identifiersIn(node.id), node.init];
  if (node.type === 'AssignmentExpression') return [accessPathOf(node.left).slice(0, 1), node.right];
  if (node.type === 'AssignmentPattern') return [identifiersIn(node.left), node.right];
  if ((node.type === 'FunctionDeclaration' || node.type === 'TSEnumDeclaration') && node.id)
    return [[node.id.name], node];
  const callee = node.type === 'CallExpression' ? accessPathOf(node.callee) : [];
  return /^(?:push|unshift|add)$/.test(callee.at(-1) ?? '') ? [callee.slice(0, 1), node] : undefined;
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

function indexOf(script: Script): Index {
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

/** A literal with all that is added to it by `+`, by its methods, or by a list that it starts. */
function wholeExpression(leaf: Node, { parents }: Index): Node {
  let whole = leaf;
  for (let parent = parents.get(whole); parent; parent = parents.get(whole)) {
    const isCalled = parent.type === 'CallExpression' && parent.callee === whole;
    const startsList = parent.type === 'ArrayExpression' && parent.elements[0] === whole;
    if (!isCalled && !startsList && parent.type !== 'BinaryExpression' && parent.type !== 'MemberExpression')
      break;
    whole = parent;
  }
  return whole;
}

/** What is added later to the variable that an expression is assigned to. */
function additionsTo(expression: Node, { parents, additions }: Index): Node[] {
  const parent = parents.get(expression);
  const [names = []] = (parent && assignmentsBy(parent)) ?? [];
  return names.flatMap((name) => additions.get(name) ?? []);
}

function isVariable(node: Node, parent: Node): boolean {
  if (parent.type === 'MemberExpression') return parent.computed || parent.object === node;
  return parent.type !== 'Property' || parent.computed || parent.value === node;
}

/** The expressions that a binding may stand for, through any number of modules. */
async function expressionsBehind(first: Binding | undefined, load: Load): Promise<[Module, Node][]> {
  const found: [Module, Node][] = [];
  const bindings = new Set([first]);
  const stars = new Set<string>();
  for (const binding of bindings) {
    if (binding?.kind === 'expression') found.push([await load(binding.scope.script.file), binding.node]);
    if (binding?.kind !== 'import') continue;
    const { specifier, name } = binding.imported;
    const module = await importedModule(binding.scope.script.file, specifier, load);
    if (!module?.scope || stars.has(`${name} ${module.file.label}`)) continue;
    stars.add(`${name} ${module.file.label}`);
    const exported = name === '*' ? [...module.exports.values()] : [module.exports.get(name)];
    for (const each of [...exported, module.whole]) bindings.add(each);
    for (const node of indexOf(module.scope.script).values.get(name) ?? []) found.push([module, node]);
    for (const star of module.exports.has(name) ? [] : module.starExports)
      bindings.add({ kind: 'import', imported: { ...star, name }, scope: module.scope });
  }
  return found;
}

/** A whole fragment is a document of its own, and is checked as one. */
function isFragment(node: Node, parent: Node): boolean {
  const first = node.type === 'TemplateElement' && parent.type === 'TemplateLiteral' && parent.quasis[0];
  return first ? /^\s*(?:#.*\s+)?fragment\s/.test(first.value.raw) : false;
}

function textOf(node: Node, { scope }: Module): FileSource | undefined {
  if (!scope) return undefined;
  const { text } = scope.script;
  const isString = node.type === 'Literal' && typeof node.value === 'string';
  if (!isString && node.type !== 'TemplateElement') return undefined;
  const [start, end] = isString ? [node.start + 1, node.end - 1] : [node.start, node.end];
  const body = text.text.slice(start, end).replace(/\\[nrt]/g, '  ');
  return new FileSource(text, body, (offset) => start + offset);
}

/**
 * The strings that may end up in the literal or variable at an offset, other than the literal's own text: those in
 * its interpolations, those that are added to it, and those of the variables and functions that these name.
 */
export async function stringsBehind(module: Module, offset: number, load: Load): Promise<FileSource[]> {
  const index = module.scope && indexOf(module.scope.script);
  const leaf = index?.leaves.get(offset);
  if (!index || !leaf) return [];
  const strings = new Map<Node, FileSource>();
  const whole = wholeExpression(leaf, index);
  const pending = new Map([whole, ...additionsTo(whole, index)].map((node) => [node, module]));
  const isOwn = (node: Node, parent: Node): boolean =>
    node === leaf || (parent === leaf && node.type === 'TemplateElement');
  for (const [root, owner] of pending) {
    for (const [node, parent] of [[root, root] as const, ...descendantsOf(root)]) {
      const text = !isOwn(node, parent) && !isFragment(node, parent) && textOf(node, owner);
      if (text) strings.set(node, text);
      if (node.type !== 'Identifier' || !isVariable(node, parent) || pending.size > MAX_EXPRESSIONS) continue;
      for (const [other, value] of await valuesOf(node.name, owner, load)) pending.set(value, other);
    }
  }
  return [...strings.values()];
}

async function valuesOf(name: string, module: Module, load: Load): Promise<[Module, Node][]> {
  const { scope } = module;
  const assigned = (scope && indexOf(scope.script).values.get(name)) ?? [];
  return [
    ...assigned.map((value): [Module, Node] => [module, value]),
    ...(await expressionsBehind(scope?.declared(name), load)),
  ];
}
