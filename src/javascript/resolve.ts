import type { TextFile } from '../core/text-file.js';

/** A file, and the way to the files around it. Readers of code touch the outside only through this. */
export interface SourceFile {
  /** No two files have the same label. */
  readonly label: string;
  /** Its extension says how it is read. */
  readonly path: string;
  readBytes(): Buffer;
  readText(bytes?: Buffer): TextFile;
  /** The file at a path relative to this one, if there is one. */
  sibling(relativePath: string): SourceFile | undefined;
}

/** In the order in which an import without an extension tries them. */
const SCRIPT_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs'];
const IMPORTABLE = /\.(?:[cm]?[jt]sx?|json|graphql|gql|vue|svelte|astro)$/i;

export const isScriptPath = (path: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/i.test(path);
export const isJsonPath = (path: string): boolean => /\.json$/i.test(path);
export const isRelative = (specifier: string): boolean => /^\.\.?(?:[/\\]|$)/.test(specifier);

export function firstSibling(file: SourceFile, paths: readonly string[]): SourceFile | undefined {
  for (const path of paths) {
    const found = file.sibling(path);
    if (found) return found;
  }
  return undefined;
}

/** The file that an import names, as TypeScript and bundlers find it. Packages and path aliases are not followed. */
export function resolveImport(importer: SourceFile, specifier: string): SourceFile | undefined {
  if (!isRelative(specifier)) return undefined;
  const stem = specifier.replace(/\.[cm]?jsx?$/, '');
  // In TypeScript, `./a.js` means `a.ts`, even if the compiled file lies beside it.
  const asWritten = IMPORTABLE.test(specifier)
    ? [specifier.replace(/(\.[cm]?)j(sx?)$/, '$1t$2'), specifier]
    : [];
  return firstSibling(importer, [
    ...new Set(asWritten),
    ...[...SCRIPT_EXTENSIONS, '.json'].map((extension) => stem + extension),
    ...SCRIPT_EXTENSIONS.map((extension) => `${stem}/index${extension}`),
  ]);
}
