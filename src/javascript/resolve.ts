import type { TextFile } from '../core/text-file.js';

/** A file, and the way to the files around it. Readers of code touch the outside only through this. */
export interface SourceFile {
  /** No two files have the same label. */
  readonly label: string;
  /** Its extension says how it is read. */
  readonly path: string;
  /** It is a page that nobody named, so the GraphQL that it shows may be for any schema. */
  readonly skipsFences?: boolean;
  /** The bytes may be put into `scratch`, for a caller that is done with them before it reads again. */
  readBytes(scratch?: Buffer): Buffer;
  readText(bytes?: Buffer): TextFile;
  /** The file at a path relative to this one, if there is one. */
  sibling(relativePath: string): SourceFile | undefined;
  /** The file that a path alias or a package's name stands for in this one, if there is one. */
  findModule?(specifier: string): Promise<SourceFile | undefined>;
}

/** In the order in which an import without an extension tries them. */
const SCRIPT_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs'];
export const IMPORTED_EXTENSIONS: readonly string[] = [...SCRIPT_EXTENSIONS, '.json'];
const IMPORTABLE = /\.(?:[cm]?[jt]sx?|json|graphql|gql|vue|svelte|astro|g[jt]s)$/i;

export const isScriptPath = (path: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/i.test(path);
export const isJsonPath = (path: string): boolean => /\.json$/i.test(path);
export const isInstalledPath = (path: string): boolean => /(?:^|[/\\])node_modules[/\\]/.test(path);
export const isRelative = (specifier: string): boolean => /^\.\.?(?:[/\\]|$)/.test(specifier);

export function firstSibling(file: SourceFile, paths: readonly string[]): SourceFile | undefined {
  for (const path of paths) {
    const found = file.sibling(path);
    if (found) return found;
  }
  return undefined;
}

/** The label of the nearest `package.json` above a file, as far up as its path is written. */
export function packageOf(file: SourceFile): string | undefined {
  const manifests = file.path.split('/').map((_, depth) => `${'../'.repeat(depth)}package.json`);
  return firstSibling(file, manifests)?.label;
}

/** The files that an imported path may stand for, in the order in which TypeScript and bundlers try them. */
export function spellingsOf(path: string): string[] {
  const stem = path.replace(/\.[cm]?jsx?$/, '');
  // In TypeScript, `./a.js` means `a.ts`, even if the compiled file lies beside it.
  const asWritten = IMPORTABLE.test(path) ? [path.replace(/(\.[cm]?)j(sx?)$/, '$1t$2'), path] : [];
  return [
    ...new Set(asWritten),
    ...IMPORTED_EXTENSIONS.map((extension) => stem + extension),
    ...SCRIPT_EXTENSIONS.map((extension) => `${stem}/index${extension}`),
  ];
}

/** The file that an import names, as TypeScript and bundlers find it. */
export async function resolveImport(
  importer: SourceFile,
  specifier: string,
): Promise<SourceFile | undefined> {
  return isRelative(specifier)
    ? firstSibling(importer, spellingsOf(specifier))
    : importer.findModule?.(specifier);
}
