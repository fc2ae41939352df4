import type { Node } from 'oxc-parser';
import { cached } from '../../core/collections.js';
import { parseJson } from '../../core/json/text.js';
import type { DocumentInput } from '../../documents/resolve/input.js';
import { parseProgram } from '../../javascript/parse.js';
import { type Binding, Scope, type SourceFile } from './scope.js';
import { accessPathOf, changedVariablesIn, wordOf } from './syntax.js';
import { fromJson, type Value } from './values.js';

export interface Script {
  kind: 'script';
  scope: Scope;
  exports: ReadonlyMap<string, Binding>;
  /** The modules of its `export * from`. */
  reexported: readonly string[];
  /** What `module.exports` was set to. */
  whole?: Binding;
}

export type Module = Script | { kind: 'json'; value: Value };

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

export const isScript = ({ path }: DocumentInput): boolean =>
  EXTENSIONS.some((extension) => path.toLowerCase().endsWith(extension));

/** Parses each file once. */
export class Modules {
  readonly #loaded = new Map<string, Promise<Module>>();

  load(input: DocumentInput): Promise<Module> {
    return cached(this.#loaded, input.label, () => readModule(input));
  }

  /** Follows a relative import as a bundler does. Packages and path aliases are not followed. */
  resolve(importer: SourceFile, specifier: string): Promise<Module> | undefined {
    if (!/^\.\.?(?:\/|$)/.test(specifier)) return undefined;
    const stem = specifier.replace(/\.[cm]?jsx?$/, '');
    const candidates = [
      specifier,
      ...[...EXTENSIONS, '.json'].map((extension) => stem + extension),
      ...EXTENSIONS.map((extension) => `${specifier}/index${extension}`),
    ];
    for (const candidate of candidates) {
      const input = importer.input.sibling(candidate);
      if (input && (isScript(input) || input.path.endsWith('.json'))) return this.load(input);
    }
    return undefined;
  }
}

async function readModule(input: DocumentInput): Promise<Module> {
  const text = input.readText();
  if (!isScript(input)) return { kind: 'json', value: fromJson(parseJson(text), text.place) };

  const program = await parseProgram(text);
  const changed = changedVariablesIn(program);
  const scope = new Scope({ input, text, program, changed }).inside(program);
  const exports = new Map(program.body.flatMap((statement) => exportsOf(statement, scope)));
  const reexported = program.body.flatMap((statement) =>
    statement.type === 'ExportAllDeclaration' && !statement.exported ? [statement.source.value] : [],
  );
  const whole = exports.get(WHOLE);
  exports.delete(WHOLE);
  return { kind: 'script', scope, exports, reexported, whole };
}

const WHOLE = 'module.exports';

function exportsOf(statement: Node, scope: Scope): [string, Binding][] {
  const local = (name: string): Binding => scope.lookUp(name) ?? { kind: 'unknown' };
  const expression = (node: Node): Binding => ({ kind: 'expression', node, scope, path: [] });
  const imported = (from: string, name: string): Binding => ({
    kind: 'import',
    from,
    name,
    node: statement,
    file: scope.file,
  });

  if (statement.type === 'ExportDefaultDeclaration') return [['default', expression(statement.declaration)]];
  if (statement.type === 'ExportAllDeclaration' && statement.exported) {
    return [[wordOf(statement.exported) ?? '', imported(statement.source.value, '*')]];
  }
  if (statement.type === 'ExportNamedDeclaration') {
    const { source, specifiers } = statement;
    const declared = new Scope(scope.file).declare(statement);
    return [
      ...declared.map((name): [string, Binding] => [name, local(name)]),
      ...specifiers.map((specifier): [string, Binding] => {
        const name = wordOf(specifier.local) ?? '';
        return [wordOf(specifier.exported) ?? '', source ? imported(source.value, name) : local(name)];
      }),
    ];
  }
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
    return [];
  const target = accessPathOf(statement.expression.left).join('.');
  const name = target === WHOLE ? WHOLE : /^(?:module\.)?exports\.(\w+)$/.exec(target)?.[1];
  return name === undefined ? [] : [[name, expression(statement.expression.right)]];
}
