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

const IMPORT_LINE =
  /"""|^([ \t]*)#[ \t]*import[ \t]+(?:([\w*@{][\w*@{}., \t]{0,2000})\bfrom[ \t]*)?(["'])([^"'\r\n]+)\3/gm;
const MAX_LEVELS_UP = 12;

export function importLinesOf(file: TextFile): ImportLine[] {
  if (!/#[ \t]*import/.test(file.text)) return [];
  const lines: ImportLine[] = [];
  let isInString = false;
  for (const { 0: line, 1: indent = '', 2: listed, 4: path, index } of file.text.matchAll(IMPORT_LINE)) {
    if (path === undefined) isInString = !isInString;
    else if (!isInString) {
      const names = listed?.replaceAll('.*', '').match(/[\w.]+|\*/g) ?? ['*'];
      const place = file.placeAt(index + indent.length, index + line.length);
      lines.push({ path, names: names.includes('*') ? undefined : names, place });
    }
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
