import type { CallExpression, Node } from 'oxc-parser';
import { GqltError } from '../../core/errors.js';
import type { Place } from '../../core/finding.js';
import { indexOf } from '../../javascript/assignments.js';
import type { Import } from '../../javascript/links.js';
import { importedModule, type Module } from '../../javascript/modules.js';
import { isInstalledPath, resolveImport, type SourceFile } from '../../javascript/resolve.js';
import type { Binding } from '../../javascript/scope.js';
import { accessPathOf, nameOf, unwrap } from '../../javascript/syntax.js';
import { GRAPHQL_EXTENSIONS, hasExtension } from '../files/extensions.js';

/** Where an expression leads: to a string or template, to a file of SDL, or to something that only running it would show. */
export type End =
  | { kind: 'literal'; file: SourceFile; start: number; place: Place }
  | { kind: 'file'; file: SourceFile }
  | { kind: 'unknown'; place: Place };

/** An expression, and the members that are taken from it. */
export interface Step {
  module: Module;
  node: Node;
  path: readonly string[];
}

/** The functions whose result holds the type definitions that they are given, and no others. */
const PASSES_ON =
  /^(?:gql|graphql|parse|print|mergeTypeDefs|mergeTypes|concatAST|concatenateTypeDefs|freeze)$/;
const LIST_METHOD = /^(?:concat|push|unshift|join|flat|filter|trim)$/;

const placeOfStep = ({ module, node }: Step): Place => module.scope?.script.text.placeAt(node.start) ?? {};

/** One search for the ends of an expression. Variables go by their names, in any scope. */
export class Trace {
  readonly ends: End[] = [];
  readonly #load: (file: SourceFile) => Promise<Module>;
  readonly #pending: Step[] = [];
  readonly #seen = new Set<string>();

  constructor(load: (file: SourceFile) => Promise<Module>) {
    this.#load = load;
  }

  /** Returns the number of steps. */
  async run(limit: number): Promise<number> {
    for (const [count, step] of this.#pending.entries()) {
      if (count < limit) await this.#take({ ...step, node: unwrap(step.node) });
      else return this.#giveUp(step) ?? count;
    }
    return this.#pending.length;
  }

  add(step: Step): void {
    this.#pending.push(step);
  }

  #giveUp(step: Step): undefined {
    this.ends.push({ kind: 'unknown', place: placeOfStep(step) });
  }

  #endAtText(step: Step): void {
    this.ends.push({
      kind: 'literal',
      file: step.module.file,
      start: step.node.start,
      place: placeOfStep(step),
    });
  }

  #isNew({ file }: Module, what: string): boolean {
    const before = this.#seen.size;
    return this.#seen.add(`${file.label} ${what}`).size > before;
  }

  async #take(step: Step): Promise<void> {
    const { module, node, path } = step;
    const follow = (...nodes: (Node | null)[]): void => {
      for (const each of nodes) if (each) this.add({ module, node: each, path });
    };
    switch (node.type) {
      case 'Literal':
      case 'TemplateLiteral':
        if (node.type === 'Literal' && (typeof node.value !== 'string' || !node.value.trim())) return;
        return this.#endAtText(step);
      case 'TaggedTemplateExpression':
        return follow(node.quasi);
      case 'ArrayExpression':
        for (const element of node.elements) follow(element);
        return;
      case 'SpreadElement':
      case 'AwaitExpression':
        return follow(node.argument);
      case 'ConditionalExpression':
        return follow(node.consequent, node.alternate);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return follow(node.operator === '&&' ? null : node.left, node.right);
      case 'MemberExpression':
        if (node.computed) return this.#giveUp(step);
        return this.add({ module, node: node.object, path: [nameOf(node.property) ?? '', ...path] });
      case 'ObjectExpression': {
        const found = node.properties.findLast(
          (each) => each.type === 'Property' && nameOf(each.key) === path[0],
        );
        return found?.type === 'Property'
          ? this.add({ module, node: found.value, path: path.slice(1) })
          : this.#giveUp(step);
      }
      case 'Identifier':
        return this.#variable(step, node.name);
      case 'CallExpression':
        return this.#call(step, node);
      default:
        return this.#giveUp(step);
    }
  }

  async #variable(step: Step, name: string): Promise<void> {
    const { module, path } = step;
    if (!module.scope || name === 'undefined' || !this.#isNew(module, `${name} ${path[0]}`)) return;
    const binding = module.scope.declared(name);
    const { values, additions } = indexOf(module.scope.script);
    const isTaken = binding?.kind === 'import' || (binding?.kind === 'expression' && binding.path.length > 0);
    const nodes = (isTaken ? additions : values).get(name) ?? [];
    for (const node of nodes) this.add({ module, node, path });
    if (isTaken || nodes.length === 0) await this.binding(step, module, binding);
  }

  async #call(step: Step, { callee, arguments: given }: CallExpression): Promise<void> {
    const name = accessPathOf(callee).at(-1) ?? '';
    const [first] = given;
    if (name === 'require' && first?.type === 'Literal')
      return this.imported(step, step.module, { specifier: String(first.value), name: '*', offset: 0 });
    // `gql(text)` is a template of its own, whose variable is followed with its other imports.
    if (name === 'gql' && first?.type === 'Identifier') return this.#endAtText({ ...step, node: first });
    const isMethod = callee.type === 'MemberExpression' && LIST_METHOD.test(name);
    if (!isMethod && !PASSES_ON.test(name)) return this.#giveUp(step);
    if (isMethod) this.add({ ...step, node: callee.object });
    // The later arguments of a function are its options.
    const passed = isMethod ? given.filter(() => /^(?:concat|push|unshift)$/.test(name)) : given.slice(0, 1);
    for (const node of passed) this.add({ ...step, node });
  }

  /** `step` is where the binding is used. */
  async binding(step: Step, module: Module, binding: Binding | undefined): Promise<void> {
    if (binding?.kind === 'import') return this.imported(step, module, binding.imported);
    if (binding?.kind !== 'expression') return this.#giveUp(step);
    this.add({ module, node: binding.node, path: [...binding.path, ...step.path] });
  }

  async imported(step: Step, importer: Module, { specifier, name }: Import): Promise<void> {
    const file = await resolveImport(importer.file, specifier);
    if (file && hasExtension(file.path, GRAPHQL_EXTENSIONS))
      return void this.ends.push({ kind: 'file', file });
    const module = await unlessUnreadable(importedModule(importer.file, specifier, this.#load));
    const [wanted = 'default', ...path] = name === '*' ? step.path : [name, ...step.path];
    if (!module || isInstalledPath(module.file.path)) return this.#giveUp(step);
    if (!this.#isNew(module, `export ${wanted} ${path[0]}`)) return;
    if (module.whole)
      return this.binding(
        { ...step, path: wanted === 'default' ? path : [wanted, ...path] },
        module,
        module.whole,
      );
    if (module.exports.has(wanted) || module.starExports.length === 0)
      return this.exported({ ...step, path }, module, wanted);
    const before = this.ends.length;
    const pending = this.#pending.length;
    for (const star of module.starExports)
      await this.imported({ ...step, path }, module, { ...star, name: wanted });
    // Only one of those modules has the name.
    const found = this.ends.splice(before).filter(({ kind }) => kind !== 'unknown');
    this.ends.push(...found);
    if (found.length === 0 && this.#pending.length === pending) this.#giveUp(step);
  }

  async exported(step: Step, module: Module, name: string): Promise<void> {
    const binding = module.exports.get(name);
    const additions = module.scope && indexOf(module.scope.script).additions.get(name);
    for (const node of additions ?? []) this.add({ module, node, path: step.path });
    return this.binding(step, module, binding);
  }
}

/** A script that does not parse has its own warning, or is an end that cannot be followed. */
export async function unlessUnreadable(module: Promise<Module | undefined>): Promise<Module | undefined> {
  return module.catch((error: unknown) => {
    if (error instanceof GqltError) return undefined;
    throw error;
  });
}
