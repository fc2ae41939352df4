import type { Node, Program } from 'oxc-parser';
import type { TextFile } from '../core/text-file.js';
import type { Import } from './links.js';
import type { SourceFile } from './resolve.js';
import { type FunctionNode, identifiersIn, nameOf } from './syntax.js';
import { UNDEFINED, type Value } from './values.js';

export interface Script {
  file: SourceFile;
  text: TextFile;
  program: Program;
  /** The variables that are assigned to or changed anywhere in the file. Their values are unknown. */
  changed: ReadonlySet<string>;
}

/** Where the value of a name comes from. `path` holds the keys of a destructuring: `['a']` for `const { a } = …`. */
export type Binding =
  | { kind: 'expression'; node: Node; scope: Scope; path: readonly string[] }
  | { kind: 'import'; imported: Import; scope: Scope }
  | { kind: 'value'; value: Value }
  | { kind: 'unknown' };

const UNKNOWN: Binding = { kind: 'unknown' };

export class Scope {
  readonly script: Script;
  readonly #outer: Scope | undefined;
  readonly #bindings = new Map<string, Binding>();

  constructor(script: Script, outer?: Scope) {
    this.script = script;
    this.#outer = outer;
  }

  lookUp(name: string): Binding | undefined {
    const binding = this.declared(name);
    return binding && this.script.changed.has(name) ? UNKNOWN : binding;
  }

  /** What a name is declared as, though it may be changed later. */
  declared(name: string): Binding | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.#outer) {
      const binding = scope.#bindings.get(name);
      if (binding) return binding;
    }
    return undefined;
  }

  /** The scope inside a node. The parameters of a function are unknown. */
  inside(node: Node): Scope {
    const declarations = declarationsIn(node);
    if (declarations.length === 0) return this;
    const scope = new Scope(this.script, this);
    for (const declaration of declarations) scope.declare(declaration);
    return scope;
  }

  /** The scope of a function's parameters, when it is called with these values. */
  async ofCall(
    { params }: FunctionNode,
    given: readonly Value[],
    evaluate: (node: Node, scope: Scope) => Promise<Value>,
  ): Promise<Scope> {
    const scope = new Scope(this.script, this);
    for (const [index, parameter] of params.entries()) {
      scope.declare(parameter);
      const value = given[index] ?? UNDEFINED;
      if (parameter.type === 'Identifier') scope.set(parameter.name, { kind: 'value', value });
      if (parameter.type === 'AssignmentPattern' && parameter.left.type === 'Identifier') {
        const actual = value === UNDEFINED ? await evaluate(parameter.right, scope) : value;
        scope.set(parameter.left.name, { kind: 'value', value: actual });
      }
    }
    return scope;
  }

  set(name: string, binding: Binding): void {
    this.#bindings.set(name, binding);
  }

  /** Binds the names that a statement or a parameter declares. */
  declare(node: Node): void {
    switch (node.type) {
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
        if (node.declaration?.type.endsWith('Declaration')) this.declare(node.declaration);
        break;
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) this.#bind(id, init);
        break;
      case 'FunctionDeclaration':
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
        if (node.id) this.#bind(node.id, node);
        break;
      default:
        if (/^Identifier$|Pattern$|^RestElement$|^TSParameterProperty$/.test(node.type)) this.#bind(node);
    }
  }

  /** Without a source, the names in the pattern are unknown. */
  #bind(pattern: Node, source?: Node | null, path: readonly string[] = []): void {
    if (pattern.type === 'Identifier') {
      this.set(pattern.name, source ? { kind: 'expression', node: source, scope: this, path } : UNKNOWN);
    } else if (pattern.type === 'AssignmentPattern') this.#bind(pattern.left);
    else if (pattern.type === 'ObjectPattern') {
      for (const property of pattern.properties) this.#bindProperty(property, source, path);
    } else for (const name of identifiersIn(pattern)) this.set(name, UNKNOWN);
  }

  #bindProperty(property: Node, source: Node | null | undefined, path: readonly string[]): void {
    const key = property.type === 'Property' && !property.computed ? nameOf(property.key) : undefined;
    const target = property.type === 'Property' ? property.value : property;
    this.#bind(target, key === undefined ? null : source, [...path, key ?? '']);
  }
}

function declarationsIn(node: Node): readonly Node[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return node.params;
    case 'ForOfStatement':
    case 'ForInStatement':
      return [node.left];
    case 'SwitchCase':
      return node.consequent;
    default:
      return [];
  }
}
