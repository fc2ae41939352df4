import { firstSibling, isRelative, type SourceFile } from '../../javascript/resolve.js';

const MAX_LEVELS_UP = 12;

/** A bundler's alias or a scoped package, which cannot be found without the bundler's settings. */
export const isAlias = (path: string): boolean => /^[@~#$]/.test(path);

/** The file that an `#import` names. A bare path may also start from a folder above, or name a package. */
export function findImported(from: SourceFile, written: string): SourceFile | undefined {
  const path = written.replaceAll('\\', '/');
  const spellings = /\.(?:graphqls?|gqls?)$/i.test(path) ? [path] : [`${path}.graphql`, `${path}.gql`, path];
  if (isRelative(path)) return firstSibling(from, spellings);
  const folders = Array.from({ length: MAX_LEVELS_UP }, (_, levels) => '../'.repeat(levels));
  const starts = folders.flatMap((folder) => [folder, `${folder}node_modules/`]);
  return firstSibling(
    from,
    starts.flatMap((start) => spellings.map((spelling) => start + spelling)),
  );
}
