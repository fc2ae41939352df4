import { cached, groupBy } from '../../core/collections.js';
import type { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';

/** A part of a file's text. */
interface Part {
  text: string;
  offset: number;
}

/** Code is searched as text here, and only this far from where a part starts. */
const MAX_LENGTH = 2000;
const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`[^`]*`/g;
const DECLARATION = /\b(?:const|let|var|function)\s+([\w$]+)|^[ \t]*([\w$]+)(?:\s*\+=|\.push\()/gm;
/** A statement ends at a semicolon, an empty line, or a line that starts another one. */
const STATEMENT_END = /;|\n\s*\n|\n[ \t]*(?:const|let|var|export|import|function)\b/;

const declarations = new WeakMap<TextFile, Map<string | undefined, RegExpExecArray[]>>();

/** The statements that give a name its value, or add to it. */
function statementsOf(file: TextFile, name: string): Part[] {
  const byName = cached(declarations, file, () =>
    groupBy(file.text.matchAll(DECLARATION), ([, declared, extended]) => declared ?? extended),
  );
  return (byName.get(name) ?? []).map(({ index }) => {
    const text = file.text.slice(index, index + MAX_LENGTH);
    return { text: text.slice(0, STATEMENT_END.exec(text)?.index), offset: index };
  });
}

/** The code of each `${…}` in a range of a file. */
function interpolationsIn({ text }: TextFile, start: number, end: number): Part[] {
  const range = text.slice(start, end);
  const parts: Part[] = [];
  let depth = 0;
  let opening = 0;
  for (const { 0: mark, index } of range.matchAll(/\$?\{|\}/g)) {
    if (depth === 0 && mark !== '${') continue;
    if (depth === 0) opening = index + mark.length;
    depth += mark === '}' ? -1 : 1;
    if (depth === 0) parts.push({ text: range.slice(opening, index), offset: start + opening });
  }
  return parts;
}

/**
 * The strings that may fill the gaps of a template: those in its `${…}`, as in `${isAdmin ? 'email' : ''}`, and
 * those in the statements of the same file that set the names used there.
 */
export function interpolatedStrings(source: FileSource): Part[] {
  const { file } = source;
  const code = interpolationsIn(file, ...source.rangeInFile);
  const names = new Set(code.flatMap(({ text }) => text.match(/[\w$]+/g) ?? []));
  const statements = [...names].flatMap((name) => statementsOf(file, name));
  return [...code, ...statements].flatMap(({ text, offset }) =>
    [...text.slice(0, MAX_LENGTH).matchAll(STRING)].map((string) => ({
      text: string[0].replace(/\\./g, '  '),
      offset: offset + string.index,
    })),
  );
}
