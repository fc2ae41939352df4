import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { utf16OrderOf } from '../core/decode.js';
import { GqltError, messageOf } from '../core/errors.js';
import { oneLine } from '../core/text.js';
import { filesBehindFailure } from './failed-script.js';
import { hasExtension, SCRIPT_EXTENSIONS } from './files/extensions.js';
import type { InputFile } from './files/input-file.js';
import type { Workspace } from './workspace.js';

export interface ScriptOptions {
  /** Give the default export where there is one, in place of all exports. */
  defaultOnly?: boolean;
  /** Keep the modules in Node's cache, so that each runs once however it is imported. */
  cache?: boolean;
  /** Resolve imports through the `paths` of the nearest `tsconfig.json`. */
  followsAliases?: boolean;
  /** Modules that its imports get in place of the installed ones, by specifier. */
  modules?: Record<string, unknown>;
}

/**
 * Runs a JavaScript or TypeScript module and returns what it exports. Under `--watch` it runs anew each time, with the
 * files that it imports.
 */
export async function runScript(input: InputFile, options: ScriptOptions = {}): Promise<unknown> {
  if (!needsImportsKnown(input.workspace)) return runModule(input, options);
  const { withFreshModules } = await import('./fresh-modules.js');
  // The cache is how the files that it imports are found.
  return withFreshModules(input.workspace, () => runModule(input, { ...options, cache: true }));
}

/** Finding them costs time, so it is done only for a watch, and for an output that might be one of them. */
function needsImportsKnown({ options: { onRead, output }, cwd }: Workspace): boolean {
  if (onRead) return true;
  return output !== undefined && hasExtension(output, SCRIPT_EXTENSIONS) && existsSync(resolve(cwd, output));
}

async function runModule(input: InputFile, options: ScriptOptions): Promise<unknown> {
  const { absolutePath, path } = input;
  const bytes = input.readBytes();
  const { createJiti } = await import('jiti');
  try {
    const { cache: moduleCache = false, followsAliases: tsconfigPaths = false } = options;
    const jiti = createJiti(absolutePath, {
      moduleCache,
      tsconfigPaths,
      fsCache: false,
      virtualModules: options.modules,
    });
    // Neither Node nor jiti reads UTF-16, or knows an extension in capitals.
    const ext = extname(path).toLowerCase();
    const isUnusual = utf16OrderOf(bytes) !== undefined || !path.endsWith(ext);
    // A module that Node loads itself would not get `modules`.
    const mustTranspile = isUnusual || options.modules !== undefined;
    // On a second `import()`, Node gives an empty object for `module.exports = require(…)`.
    const isCommonJs = /^\.c?js$/.test(ext) && bytes.includes('module.exports');
    const load = (): unknown => (isCommonJs ? jiti(absolutePath) : jiti.import(absolutePath));
    const exported: unknown = await (mustTranspile
      ? jiti.evalModule(input.readText(bytes).text, {
          filename: absolutePath,
          ext,
          async: true,
          forceTranspile: true,
        })
      : load());
    return (options.defaultOnly && (exported as { default?: unknown } | undefined)?.default) || exported;
  } catch (error) {
    for (const file of filesBehindFailure(input, error))
      input.workspace.dependsOn({ kind: 'file', path: file });
    const [cause = ''] = messageOf(error).replaceAll(absolutePath, path).split('\nRequire stack');
    const place = { file: path, line: lineIn(error, absolutePath) };
    throw new GqltError(`${path} failed to run: ${oneLine(cause)}`, { place, cause: error });
  }
}

/** The line of a file that an error's stack names first. jiti keeps lines as they are, but not columns. */
function lineIn(error: unknown, absolutePath: string): number | undefined {
  const [, rest = ''] = (error instanceof Error ? (error.stack ?? '') : '').split(absolutePath);
  const digits = /^(?:\?[^:]*)?:(\d+)/.exec(rest)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
