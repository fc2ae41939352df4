import type { DocumentInput } from './input.js';

const SCRIPT_ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs'];
const MAX_LEVELS_UP = 12;

export const isRelative = (path: string): boolean => /^\.\.?(?:[/\\]|$)/.test(path);

/** A bundler's alias or a scoped package, which only the bundler's settings could place. */
export const isAlias = (path: string): boolean => /^[@~#$]/.test(path);

function firstOf(from: DocumentInput, paths: readonly string[]): DocumentInput | undefined {
  for (const path of paths) {
    const found = from.sibling(path);
    if (found) return found;
  }
  return undefined;
}

/** The file that an `#import` names. A bare path may also start from a folder above, or name a package. */
export function findImported(from: DocumentInput, written: string): DocumentInput | undefined {
  const path = written.replaceAll('\\', '/');
  const spellings = /\.(?:graphqls?|gqls?)$/i.test(path) ? [path] : [`${path}.graphql`, `${path}.gql`, path];
  if (isRelative(path)) return firstOf(from, spellings);
  const folders = Array.from({ length: MAX_LEVELS_UP }, (_, levels) => '../'.repeat(levels));
  const starts = folders.flatMap((folder) => [folder, `${folder}node_modules/`]);
  return firstOf(
    from,
    starts.flatMap((start) => spellings.map((spelling) => start + spelling)),
  );
}

/** The file that a relative `import` in a script names, as TypeScript and bundlers find it. */
export function findModule(from: DocumentInput, specifier: string): DocumentInput | undefined {
  if (!isRelative(specifier)) return undefined;
  if (/\.(?:graphql|gql|vue|svelte|astro|[cm]?tsx?)$/i.test(specifier)) {
    const found = from.sibling(specifier);
    if (found) return found;
  }
  const stem = specifier.replace(/\.[cm]?jsx?$/, '');
  return firstOf(
    from,
    [stem, `${stem}/index`].flatMap((start) => SCRIPT_ENDINGS.map((ending) => start + ending)),
  );
}
