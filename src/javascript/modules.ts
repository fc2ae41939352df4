import type { Node } from 'oxc-parser';
import { GqltError } from '../core/errors.js';
import { parseJson } from '../core/json/text.js';
import type { Import } from './links.js';
import { parseScript } from './parse.js';
import {
  isInstalledPath,
  isJsonPath,
  isRelative,
  isScriptPath,
  resolveImport,
  type SourceFile,
} from './resolve.js';
import { type Binding, Scope } from './scope.js';
import { accessPathOf, changedVariablesIn } from './syntax.js';
import { fromJson } from './values.js';

/** A script or a JSON file, ready to be evaluated. */
export interface Module {
  file: SourceFile;
  /** The top level of a script. */
  scope?: Scope;
  exports: ReadonlyMap<string, Binding>;
  starExports: readonly Import[];
  /** The one value of a JSON file, or what a script sets `module.exports` to. */
  whole?: Binding;
}

const MODULE_EXPORTS = 'module.exports';

export async function readModule(file: SourceFile): Promise<Module> {
  const text = file.readText();
  if (!isScriptPath(file.path)) {
    const value = fromJson(parseJson(text), text.place);
    return { file, exports: new Map(), starExports: [], whole: { kind: 'value', value } };
  }
  const parsed = await parseScript(text.text, file.path);
  if ('problem' in parsed) {
    const { message, offset, end } = parsed.problem;
    throw new GqltError(`${text.label} cannot be read as JavaScript or TypeScript. ${message}.`, {
      place: text.placeAt(offset, end),
      help: 'Correct the syntax at that place.',
    });
  }

  const program = parsed.program();
  const links = parsed.links();
  const scope = new Scope({ file, text, program, changed: changedVariablesIn(program) });
  for (const [name, imported] of links.imports) scope.set(name, { kind: 'import', imported, scope });
  for (const statement of program.body) scope.declare(statement);

  const exports = new Map<string, Binding>();
  for (const [name, source] of links.exports) {
    if (typeof source === 'string') exports.set(name, scope.lookUp(source) ?? { kind: 'unknown' });
    else exports.set(name, { kind: 'import', imported: source, scope });
  }
  for (const [name, node] of program.body.flatMap(exportedExpressionsOf)) {
    exports.set(name, { kind: 'expression', node, scope, path: [] });
  }
  const whole = exports.get(MODULE_EXPORTS);
  exports.delete(MODULE_EXPORTS);
  return { file, scope, exports, starExports: links.starExports, whole };
}

/** These hold none of an app's settings, and are large. */
const GRAPHQL_LIBRARY =
  /^(?:@(?:apollo|graphql-[\w-]+|urql)\/|(?:apollo-|graphql-|gql\.tada)[\w-]*$|graphql(?:\/|$))/;

/** The module that an import names, if it can be evaluated. Only a file that is imported by its path must parse. */
export async function importedModule(
  importer: SourceFile,
  specifier: string,
  load: (file: SourceFile) => Promise<Module>,
): Promise<Module | undefined> {
  const file = GRAPHQL_LIBRARY.test(specifier) ? undefined : await resolveImport(importer, specifier);
  if (!file || !(isScriptPath(file.path) || isJsonPath(file.path))) return undefined;
  try {
    return await load(file);
  } catch (error) {
    if (error instanceof GqltError && (!isRelative(specifier) || isInstalledPath(file.path)))
      return undefined;
    throw error;
  }
}

/** Whether an import leads into an installed package from outside it. */
export function entersPackage(specifier: string, { file }: Module): boolean {
  return !isRelative(specifier) && isInstalledPath(file.path);
}

/** `export default …`, and the assignments by which CommonJS exports. */
function exportedExpressionsOf(statement: Node): [name: string, node: Node][] {
  if (statement.type === 'ExportDefaultDeclaration') return [['default', statement.declaration]];
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
    return [];
  const target = accessPathOf(statement.expression.left).join('.');
  const name = target === MODULE_EXPORTS ? target : /^(?:module\.)?exports\.(\w+)$/.exec(target)?.[1];
  return name === undefined ? [] : [[name, statement.expression.right]];
}
