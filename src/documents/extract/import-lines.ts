import type { Place } from '../../core/finding.js';
import type { TextFile } from '../../core/text-file.js';
import { firstSibling, isRelative, type SourceFile } from '../../javascript/resolve.js';

/** An `#import` line. */
export interface ImportLine {
  path: string;
  /** The fragments, types or `Type.field`s that it names, if it does not take them all. */
  names: string[] | undefined;
  place: Place;
}

/** A comment, or a string, in which `#` starts none. */
const COMMENT_OR_STRING = /#.*|"""[\s\S]*?(?:(?<!\\)"""|$)|"(?:\\.|[^"\\\r\n])*"?/g;
const IMPORT_LINE =
  /^#[ \t]*import[ \t]+(?:([\w*@{][\w*@{}., \t]{0,2000})\bfrom[ \t]*)?(?:(["'])([^"']+)\2|(\.{0,2}[\w/-][\w./-]*\.(?:graphql|gql)s?)(?=[; \t]*$))/;
const MAX_LEVELS_UP = 12;

export function importLinesOf(file: TextFile): ImportLine[] {
  if (!/#[ \t]*import/.test(file.text)) return [];
  const lines: ImportLine[] = [];
  for (const { 0: token, index } of file.text.matchAll(COMMENT_OR_STRING)) {
    const [line = '', listed, , quoted, bare] = IMPORT_LINE.exec(token) ?? [];
    const path = quoted ?? bare;
    if (path === undefined) continue;
    if (!/(?:^|[\r\n])[ \t]*$/.test(file.text.slice(Math.max(0, index - 200), index))) continue;
    const names = listed?.replaceAll('.*', '').match(/[\w.]+|\*/g) ?? ['*'];
    const place = file.placeAt(index, index + line.length);
    lines.push({ path, names: names.includes('*') ? undefined : names, place });
  }
  return lines;
}

/** A bundler's alias or a scoped package. If it is not found, it may be one that only the bundler's config declares. */
export const isAlias = (path: string): boolean => /^[@~#$]/.test(path);

/** The file that an `#import` names. A bare path may also start from a folder above, or name a package or an alias. */
export async function findImported(from: SourceFile, written: string): Promise<SourceFile | undefined> {
  const path = written.replaceAll('\\', '/').replace(/^require:/, '');
  const spellings = /\.(?:graphqls?|gqls?)$/i.test(path) ? [path] : [`${path}.graphql`, `${path}.gql`, path];
  const beside = firstSibling(from, spellings);
  if (beside || isRelative(path)) return beside;
  for (const spelling of spellings) {
    const found = await from.findModule?.(spelling);
    if (found) return found;
  }
  const folders = Array.from({ length: MAX_LEVELS_UP }, (_, levels) => '../'.repeat(levels));
  const starts = folders.flatMap((folder) => [folder, `${folder}node_modules/`]);
  return firstSibling(
    from,
    starts.flatMap((start) => spellings.map((spelling) => start + spelling)),
  );
}
