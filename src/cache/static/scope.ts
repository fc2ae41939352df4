import type { Node, Program } from 'oxc-parser';
import type { TextFile } from '../../core/text-file.js';
import type { DocumentInput } from '../../documents/resolve/input.js';
import { descendantsOf, wordOf } from './syntax.js';
import type { Value } from './values.js';

export interface SourceFile {
  input: DocumentInput;
  text: TextFile;
  program: Program;
  /** The variables that are assigned to or changed anywhere in the file. What they were declared as proves nothing. */
  changed: ReadonlySet<string>;
}

/** Where the value of a name comes from. `path` is the way into it that destructuring takes. */
export type Binding =
  | { kind: 'expression'; node: Node; scope: Scope; path: readonly string[] }
  | { kind: 'import'; from: string; name: string; node: Node; file: SourceFile }
  | { kind: 'value'; value: Value }
  | { kind: 'unknown' };

const UNKNOWN: Binding = { kind: 'unknown' };

export class Scope {
  readonly file: SourceFile;
  readonly #outer: Scope | undefined;
  readonly #bindings = new Map<string, Binding>();

  constructor(file: SourceFile, outer?: Scope) {
    this.file = file;
    this.#outer = outer;
  }

  lookUp(name: string): Binding | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.#outer) {
      const binding = scope.#bindings.get(name);
      if (binding) return this.file.changed.has(name) ? UNKNOWN : binding;
    }
    return undefined;
  }

  /** The scope inside a node. The parameters of a function are unknown. */
  inside(node: Node): Scope {
    const declarations = declarationsIn(node);
    if (declarations.length === 0) return this;
    const scope = new Scope(this.file, this);
    for (const declaration of declarations) scope.declare(declaration);
    return scope;
  }

  set(name: string, binding: Binding): void {
    this.#bindings.set(name, binding);
  }

  /** Binds the names that a statement or a parameter declares, and returns them. */
  declare(node: Node): string[] {
    switch (node.type) {
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
        return node.declaration?.type.endsWith('Declaration') ? this.declare(node.declaration) : [];
      case 'VariableDeclaration':
        return node.declarations.flatMap(({ id, init }) => this.#bind(id, init, []));
      case 'FunctionDeclaration':
      case 'ClassDeclaration':
      case 'TSEnumDeclaration':
        return node.id ? this.#bind(node.id, node, []) : [];
      case 'ImportDeclaration':
        return node.specifiers.map((specifier) => {
          const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
          const name = specifier.type === 'ImportSpecifier' ? (wordOf(specifier.imported) ?? '') : whole;
          this.set(specifier.local.name, {
            kind: 'import',
            from: node.source.value,
            name,
            node,
            file: this.file,
          });
          return specifier.local.name;
        });
      default:
        return /^Identifier$|Pattern$|^RestElement$|^TSParameterProperty$/.test(node.type)
          ? this.#bind(node, null, [])
          : [];
    }
  }

  #bind(pattern: Node, source: Node | null, path: readonly string[]): string[] {
    if (pattern.type === 'Identifier') {
      this.set(pattern.name, source ? { kind: 'expression', node: source, scope: this, path } : UNKNOWN);
      return [pattern.name];
    }
    if (pattern.type === 'AssignmentPattern') return this.#bind(pattern.left, null, []);
    if (pattern.type === 'ObjectPattern') {
      return pattern.properties.flatMap((property) => {
        if (property.type === 'RestElement') return this.#bind(property.argument, null, []);
        const key = property.computed ? undefined : wordOf(property.key);
        return this.#bind(property.value, key === undefined ? null : source, [...path, key ?? '']);
      });
    }
    return [...descendantsOf(pattern)].flatMap(([inner]) =>
      inner.type === 'Identifier' ? this.#bind(inner, null, []) : [],
    );
  }
}

function declarationsIn(node: Node): readonly Node[] {
  switch (node.type) {
    case 'Program':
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
