import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SCRIPT_EXTENSIONS } from './files/extensions.js';
import type { InputFile } from './files/input-file.js';

const EXTENSIONS = [...SCRIPT_EXTENSIONS, '.json'];

/** A path or a file URL, in quotes or at the end of a line of a stack. */
const NAMED_FILE = /(?:file:\/\/)?(?:\b[A-Za-z]:)?[\\/][^\n'"():?]+\.(?:[cm]?[jt]sx?|json)\b/g;
const MISSING_IMPORT = /^Cannot find module '(\.[^']*|[\\/][^']*|[A-Za-z]:[^']*)'/;

/**
 * The files whose change may let a script run that has just failed. Node's cache does not hold a module that threw,
 * so they are taken from the error: those that it names, and those that a missing import may stand for.
 */
export function filesBehindFailure(script: InputFile, error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  const named = Array.from(`${error.message}\n${error.stack}`.matchAll(NAMED_FILE), ([name]) => pathOf(name));
  const own = [script.absolutePath, ...named].filter(
    (path) => isAbsolute(path) && !/[\\/]node_modules[\\/]/.test(path),
  );
  const missing = MISSING_IMPORT.exec(error.message)?.[1]?.replace(/\.[cm]?js$/, '');
  const stems = missing === undefined ? [] : own.map((importer) => resolve(dirname(importer), missing));
  const candidates = stems.flatMap((stem) => [
    stem,
    ...EXTENSIONS.flatMap((extension) => [stem + extension, resolve(stem, `index${extension}`)]),
  ]);
  return [...new Set([...own, ...candidates])];
}

function pathOf(name: string): string {
  try {
    return name.startsWith('file:') ? fileURLToPath(name) : name;
  } catch {
    return '';
  }
}
