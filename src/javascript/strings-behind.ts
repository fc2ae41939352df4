import type { Node } from 'oxc-parser';
import { FileSource } from '../core/source.js';
import { assignmentsBy, type Index, indexOf, isOfThis, variableOf } from './assignments.js';
import { importedModule, type Module } from './modules.js';
import type { SourceFile } from './resolve.js';
import type { Binding } from './scope.js';
import { accessPathOf, descendantsOf } from './syntax.js';

/** `name` is the export that is wanted, if only one is. */
type Load = (file: SourceFile, name?: string) => Promise<Module>;

/** A helper that an interpolation calls may lead on to all of an app. */
const MAX_EXPRESSIONS = 500;
/** Where many templates share a variable, each search meets the values of all the others. */
const MAX_EXPRESSIONS_OF_SCRIPT = 50_000;

const searchedCounts = new WeakMap<Index, number>();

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
  if (node.type !== 'Identifier') return isOfThis(node);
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
    const module = await importedModule(binding.scope.script.file, specifier, (file) => load(file, name));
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

const listsKeys = (node: Node): boolean =>
  node.type === 'MemberExpression' && /^Object\.(?:keys|entries)$/.test(accessPathOf(node).join('.'));

const isKey = (node: Node, parent: Node): boolean => parent.type === 'Property' && parent.key === node;

function textOf(node: Node, { scope }: Module, isReadAsText: boolean): FileSource | undefined {
  if (!scope) return undefined;
  const { text } = scope.script;
  const isString = node.type === 'Literal' && typeof node.value === 'string';
  if (!isString && node.type !== 'TemplateElement' && !isReadAsText) return undefined;
  const [start, end] = isString ? [node.start + 1, node.end - 1] : [node.start, node.end];
  const body = text.text.slice(start, end).replace(/\\[nrt]/g, '  ');
  return new FileSource(text, body, (offset) => start + offset);
}

/**
 * The strings that may end up in the literal or variable at an offset, other than the literal's own text: those in
 * its interpolations, those that are added to it, and those of the variables and functions that these name.
 * Nothing, once for a script, where its searches pass their limit: all of its text must then stand in.
 */
export async function stringsBehind(
  module: Module,
  offset: number,
  load: Load,
): Promise<FileSource[] | undefined> {
  const index = module.scope && indexOf(module.scope.script);
  const leaf = index?.leaves.get(offset);
  const before = (index && searchedCounts.get(index)) ?? 0;
  if (!index || !leaf || before > MAX_EXPRESSIONS_OF_SCRIPT) return [];
  const whole = wholeExpression(leaf, index);
  const pending = new Map([whole, ...additionsTo(whole, index)].map((node) => [node, module]));
  const strings = await stringsIn(pending, leaf, load);
  searchedCounts.set(index, before + pending.size);
  return before + pending.size > MAX_EXPRESSIONS_OF_SCRIPT ? undefined : strings;
}

/** Adds to `pending` the expressions that it leads to. */
async function stringsIn(pending: Map<Node, Module>, leaf: Node, load: Load): Promise<FileSource[]> {
  const strings = new Map<Node, FileSource>();
  const isOwn = (node: Node, parent: Node): boolean =>
    node === leaf || (parent === leaf && node.type === 'TemplateElement');
  let readsKeys = false;
  for (const [root, owner] of pending) {
    for (const [node, parent] of [[root, root] as const, ...descendantsOf(root)]) {
      const text =
        !isOwn(node, parent) &&
        !isFragment(node, parent) &&
        textOf(node, owner, readsKeys && isKey(node, parent));
      readsKeys ||= listsKeys(node);
      if (text) strings.set(node, text);
      if (!isVariable(node, parent) || pending.size > MAX_EXPRESSIONS) continue;
      for (const [other, value] of await valuesOf(variableOf(node), owner, load)) pending.set(value, other);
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
