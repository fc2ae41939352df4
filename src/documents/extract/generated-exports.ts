import { append, cached } from '../../core/collections.js';
import { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import { isScriptPath, type SourceFile } from '../../javascript/resolve.js';
import { isGenerated } from './generated.js';

/** Below this, parsing costs too little to matter. */
const MIN_CHARACTERS = 100_000;
const EXPORT = /^export (?:(?:const enum|enum|const|function) ([\w$]+)|(type|interface) )?/gm;

type Declarations = ReadonlyMap<string, FileSource[]>;

/** Nothing unless each export is a plain declaration at the start of a line, as generators write them. */
function declarationsIn(file: TextFile): Declarations | undefined {
  const exports = [...file.text.matchAll(EXPORT)];
  const declarations = new Map<string, FileSource[]>();
  for (const [position, { 1: name, 2: type, index }] of exports.entries()) {
    if (!name && !type) return undefined;
    const body = file.text.slice(index, exports[position + 1]?.index);
    if (name) append(declarations, name, new FileSource(file, body, (offset) => index + offset));
  }
  return exports.length > 0 ? declarations : undefined;
}

/**
 * An app's generated types and hooks run to megabytes, and parsing them for one enum would double a run. The whole
 * text of the declaration stands in for the strings in it, which can only name more.
 */
export class GeneratedExports {
  readonly #byFile = new Map<string, Declarations | undefined>();

  /** The text that declares an export, in a list that may be empty. Nothing if the file must be parsed. */
  declarationsOf(input: SourceFile, name: string): readonly FileSource[] | undefined {
    if (name === '*' || !isScriptPath(input.path)) return undefined;
    const declarations = cached(this.#byFile, input.label, () => {
      const file = input.readText();
      return file.text.length >= MIN_CHARACTERS && isGenerated(input.path, file.text)
        ? declarationsIn(file)
        : undefined;
    });
    return declarations && (declarations.get(name) ?? []);
  }
}
