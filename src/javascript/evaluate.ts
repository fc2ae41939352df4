import type { CallExpression, Node, ObjectExpression } from 'oxc-parser';
import { cached } from '../core/collections.js';
import type { Place } from '../core/finding.js';
import { MAX_NESTING } from '../core/limits.js';
import { entersPackage, importedModule, type Module, readModule } from './modules.js';
import { evaluateMap, evaluateOperator } from './operators.js';
import type { SourceFile } from './resolve.js';
import type { Binding, Scope } from './scope.js';
import { accessPathOf, type FunctionNode, nameOf, returnedBy, unwrap } from './syntax.js';
import {
  objectOf,
  propertyOf,
  spreadInto,
  UNDEFINED,
  type UnknownValue,
  unknownAt,
  type Value,
} from './values.js';

/** Says what a call to a package's function returns, if that is known. */
export type KnownCall = (callee: UnknownValue, given: readonly Value[], place: Place) => Value | undefined;

/** Says what a name that the file does not declare stands for, such as `__dirname`, if that is known. */
export type KnownGlobal = (name: string, file: SourceFile, place: Place) => Value | undefined;

/** Far above any real configuration. What lies past a limit is unknown. */
const MAX_STEPS = 200_000;
const MAX_ITEMS = 100_000;

/** A property is marked at its key. */
const placeIn = ({ script }: Scope, node: Node): Place =>
  script.text.placeAt(node.start, node.type === 'Property' ? node.key.end : node.end);

/**
 * Works out the values of constants, spreads, imports and simple functions without running any code.
 * A part that it cannot work out becomes an `unknown` value with its place, and the rest stays readable.
 */
export class Evaluator {
  readonly #modules = new Map<string, Promise<Module>>();
  readonly #knownCall: KnownCall | undefined;
  readonly #knownGlobal: KnownGlobal | undefined;
  readonly #values = new Map<Binding, Value>();
  #steps = 0;
  #depth = 0;

  constructor(knownCall?: KnownCall, knownGlobal?: KnownGlobal) {
    this.#knownCall = knownCall;
    this.#knownGlobal = knownGlobal;
  }

  valueOf(node: Node, scope: Scope): Promise<Value> {
    const place = placeIn(scope, node);
    return this.#withinLimits(place, () => this.#evaluate(unwrap(node), scope, place));
  }

  /** Reads each file once. */
  load(file: SourceFile): Promise<Module> {
    return cached(this.#modules, file.label, () => readModule(file));
  }

  /** What a file of settings gives: its JSON, its `module.exports`, or else those of the names that it exports. */
  async exportedBy(module: Module, names: readonly string[]): Promise<Value[]> {
    const bindings = module.whole ? [module.whole] : names.flatMap((name) => module.exports.get(name) ?? []);
    const values: Value[] = [];
    for (const binding of bindings) values.push(await this.#resolve(binding, { file: module.file.path }));
    return values;
  }

  /** All that a module exports, as one object. */
  async #namespaceOf(module: Module, place: Place): Promise<Value> {
    if (module.whole) return this.#resolve(module.whole, place);
    const all = objectOf();
    if (module.starExports.length > 0) all.openAt = place;
    for (const [name, binding] of module.exports) {
      all.entries.set(name, { value: await this.#resolve(binding, place), place });
    }
    return all;
  }

  async #withinLimits(place: Place, work: () => Promise<Value>): Promise<Value> {
    this.#steps += 1;
    if (this.#steps > MAX_STEPS || this.#depth > MAX_NESTING) return unknownAt(place);
    this.#depth += 1;
    const value = await work();
    this.#depth -= 1;
    return value;
  }

  async #evaluate(node: Node, scope: Scope, place: Place): Promise<Value> {
    switch (node.type) {
      case 'Literal': {
        const { value } = node;
        return typeof value === 'bigint' || 'regex' in node
          ? unknownAt(place)
          : { kind: 'literal', value: value as string };
      }
      case 'MetaProperty':
        return this.#named('import.meta', scope, place);
      case 'Identifier':
        return node.name === 'undefined' ? UNDEFINED : this.#named(node.name, scope, place);
      case 'MemberExpression': {
        const key = await this.#keyOf(node.property, node.computed, scope);
        return key === undefined
          ? unknownAt(place)
          : propertyOf(await this.valueOf(node.object, scope), key, place);
      }
      case 'ObjectExpression':
        return this.#object(node, scope);
      case 'ArrayExpression': {
        const items = await this.#items(node.elements, scope);
        return items ? { kind: 'list', items } : unknownAt(place);
      }
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return { kind: 'function', node, call: (given, at) => this.#apply(node, scope, given, at) };
      case 'TSEnumDeclaration': {
        const members = objectOf();
        for (const { id, initializer } of node.body.members) {
          const value = initializer ? await this.valueOf(initializer, scope) : unknownAt(place);
          members.entries.set(nameOf(id) ?? '', { value, place });
        }
        return members;
      }
      case 'CallExpression':
        return this.#call(node, scope, place);
      default:
        return (await evaluateOperator(node, (inner) => this.valueOf(inner, scope))) ?? unknownAt(place);
    }
  }

  async #named(name: string, scope: Scope, place: Place): Promise<Value> {
    const binding = scope.lookUp(name);
    return (!binding && this.#knownGlobal?.(name, scope.script.file, place)) || this.#resolve(binding, place);
  }

  async #resolve(binding: Binding | undefined, place: Place): Promise<Value> {
    if (!binding || binding.kind === 'unknown') return unknownAt(place);
    if (binding.kind === 'value') return binding.value;
    const known = this.#values.get(binding);
    if (known) return known;
    // A binding that leads back to itself finds this, and stops.
    this.#values.set(binding, unknownAt(place));
    let value: Value;
    if (binding.kind === 'import') {
      const { file, text } = binding.scope.script;
      const { specifier, name, offset } = binding.imported;
      value = await this.#import(file, specifier, name, text.placeAt(offset));
    } else {
      value = await this.valueOf(binding.node, binding.scope);
      for (const key of binding.path) value = propertyOf(value, key, place);
    }
    this.#values.set(binding, value);
    return value;
  }

  #import(importer: SourceFile, from: string, name: string, place: Place): Promise<Value> {
    return this.#withinLimits(place, async () => {
      const notFollowed: Value = { kind: 'unknown', place, imported: { from, name } };
      const module = await importedModule(importer, from, (file) => this.load(file));
      if (!module) return notFollowed;
      const value = await this.#exportOf(module, name, place);
      // Callers know a package's functions by their names, so only its data is taken.
      const isData = name !== '*' && value.kind !== 'function' && value.kind !== 'unknown';
      return isData || !entersPackage(from, module) ? value : notFollowed;
    });
  }

  async #exportOf(module: Module, name: string, place: Place): Promise<Value> {
    if (module.whole || name === '*') {
      const whole = await this.#namespaceOf(module, place);
      return name === '*' || name === 'default' ? whole : propertyOf(whole, name, place);
    }
    if (module.exports.has(name)) return this.#resolve(module.exports.get(name), place);
    for (const { specifier } of module.starExports) {
      const value = await this.#import(module.file, specifier, name, place);
      if (value.kind !== 'unknown' || (value.imported?.from ?? specifier) !== specifier) return value;
    }
    return unknownAt(place);
  }

  async #keyOf(key: Node, isComputed: boolean, scope: Scope): Promise<string | undefined> {
    if (!isComputed) return nameOf(key);
    const value = await this.valueOf(key, scope);
    return value.kind === 'literal' ? String(value.value) : undefined;
  }

  async #object({ properties }: ObjectExpression, scope: Scope): Promise<Value> {
    const object = objectOf();
    for (const property of properties) {
      const place = placeIn(scope, property);
      if (property.type === 'SpreadElement') {
        spreadInto(object, await this.valueOf(property.argument, scope), place);
        continue;
      }
      const key = await this.#keyOf(property.key, property.computed, scope);
      const value = property.kind === 'init' ? await this.valueOf(property.value, scope) : unknownAt(place);
      if (key === undefined) spreadInto(object, unknownAt(place), place);
      else object.entries.set(key, { value, place });
    }
    return object;
  }

  async #items(nodes: readonly (Node | null)[], scope: Scope): Promise<Value[] | undefined> {
    const items: Value[] = [];
    for (const node of nodes) {
      if (node?.type !== 'SpreadElement') {
        items.push(node ? await this.valueOf(node, scope) : UNDEFINED);
        continue;
      }
      const spread = await this.valueOf(node.argument, scope);
      if (spread.kind !== 'list' || items.length + spread.items.length > MAX_ITEMS) return undefined;
      for (const item of spread.items) items.push(item);
    }
    return items;
  }

  async #call(node: CallExpression, scope: Scope, place: Place): Promise<Value> {
    const given = await this.#items(node.arguments, scope);
    if (!given) return unknownAt(place);
    const [first = UNDEFINED] = given;
    const name = accessPathOf(node.callee).join('.');
    if (name === 'Object.freeze') return first;
    if (name === 'require' && first.kind === 'literal')
      return this.#import(scope.script.file, String(first.value), '*', place);
    if (name === 'Object.assign') {
      const merged = objectOf();
      for (const source of given) spreadInto(merged, source, place);
      return merged;
    }
    const mapped = await evaluateMap(node, first, (inner) => this.valueOf(inner, scope), place);
    if (mapped) return mapped;
    const callee = await this.valueOf(node.callee, scope);
    if (callee.kind === 'function') return callee.call(given, place);
    const known = callee.kind === 'unknown' ? this.#knownCall?.(callee, given, place) : undefined;
    return known ?? unknownAt(place);
  }

  async #apply(callee: FunctionNode, outer: Scope, given: readonly Value[], place: Place): Promise<Value> {
    const returned = returnedBy(callee);
    if (!returned || !callee.body || callee.async) return unknownAt(place);
    const scope = await outer.ofCall(callee, given, (node, inner) => this.valueOf(node, inner));
    return this.valueOf(returned, scope.inside(callee.body));
  }
}
