import { visit } from 'graphql';
import { append, cached, groupBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { closestWord } from '../../core/suggest.js';
import { oneLine } from '../../core/text.js';
import type { TextFile } from '../../core/text-file.js';
import { findImported, type ImportLine, importLinesOf } from '../../documents/extract/import-lines.js';
import { isRelative, type SourceFile } from '../../javascript/resolve.js';
import { asImported, unfollowedImport } from '../../schema/imported.js';
import { nameOf } from '../../schema/nodes.js';
import type { SchemaDefinition, SchemaPart } from '../../schema/parse-sdl.js';
import { readSchemaText } from '../../schema/read-text.js';
import type { InputFile } from '../files/input-file.js';
import type { Workspace } from '../workspace.js';

interface SdlFile {
  part: SchemaPart;
  lines: readonly ImportLine[];
}

/** Many files of a schema import the same few, which are parsed once. */
const parsedFiles = new WeakMap<Workspace, Map<string, SdlFile>>();

const nameIn = (definition: SchemaDefinition): string =>
  'name' in definition ? nameOf(definition) : 'schema';

const interfacesIn = (definition: SchemaDefinition): string[] =>
  ('interfaces' in definition && definition.interfaces?.map(nameOf)) || [];

function namesUsedBy(definition: SchemaDefinition): string[] {
  const names: string[] = [];
  const add = ({ name }: { name: { value: string } }): void => void names.push(name.value);
  visit(definition, { NamedType: add, Directive: add });
  return names;
}

/** `Type` with the types that implement it, or `Type.field`. */
function definitionsNamed(all: readonly SchemaDefinition[], written: string): SchemaDefinition[] {
  const [name, member] = written.split('.');
  return all.flatMap((each): SchemaDefinition[] => {
    const isImplementer = interfacesIn(each).some((type) => type === name);
    if (member === undefined) return nameIn(each) === name || isImplementer ? [each] : [];
    if (nameIn(each) !== name || !('fields' in each)) return [];
    const fields = [...(each.fields ?? [])].filter((field) => nameOf(field) === member);
    return fields.length > 0 ? [{ ...each, fields } as SchemaDefinition] : [];
  });
}

class Importer {
  readonly warnings: Finding[] = [];
  /** Every definition of the files that were reached, whether or not a line names it. */
  readonly available: SchemaDefinition[][] = [];
  readonly #parsed: Map<string, SdlFile>;
  readonly #offered = new Map<string, readonly SchemaDefinition[]>();

  constructor(root: InputFile, part: SchemaPart) {
    this.#parsed = cached(parsedFiles, root.workspace, () => new Map());
    this.#offered.set(root.label, part.definitions);
  }

  async takenBy(file: SourceFile, lines: readonly ImportLine[]): Promise<SchemaDefinition[]> {
    const taken: (readonly SchemaDefinition[])[] = [];
    for (const line of lines) {
      const target = await findImported(file, line.path);
      if (!target) this.#reportMissing(line);
      else {
        const all = await this.#offeredBy(target);
        taken.push(line.names?.flatMap((name) => this.#named(all, name, line)) ?? all);
      }
    }
    return [...new Set(taken.flat())];
  }

  /** A file offers what it defines and what it imports. In a cycle, it offers the first while the second is read. */
  async #offeredBy(file: SourceFile): Promise<readonly SchemaDefinition[]> {
    const known = this.#offered.get(file.label);
    if (known) return known;
    const { part, lines } = cached(this.#parsed, file.label, () => {
      const text = file.readText();
      return { part: readSchemaText(text), lines: importLinesOf(text) };
    });
    this.#offered.set(file.label, part.definitions);
    this.available.push([...part.definitions]);
    for (const repair of part.repairs) this.warnings.push(repair);
    const offered = [...part.definitions, ...(await this.takenBy(file, lines))];
    this.#offered.set(file.label, offered);
    return offered;
  }

  #named(all: readonly SchemaDefinition[], name: string, { path, place }: ImportLine): SchemaDefinition[] {
    const found = definitionsNamed(all, name);
    if (found.length > 0) return found;
    const likely = closestWord(name, all.map(nameIn));
    const help = likely ? `Did you mean ${likely}?` : 'Correct the name, or take it out of the line.';
    this.warnings.push(unfollowedImport({ message: `${oneLine(path)} defines no ${name}.`, help, ...place }));
    return [];
  }

  /** An alias may be one that only a bundler knows, while the sources name its file as well. */
  #reportMissing({ path, place }: ImportLine): void {
    const message = `The imported file ${oneLine(path)} does not exist, so what it defines is not read.`;
    const help = 'Correct the path, which starts from the folder of this file.';
    if (isRelative(path) || !/\/|^[@~#$]/.test(path)) throw new GqltError(message, { place, help });
    this.warnings.push(unfollowedImport({ message, help, ...place }));
  }
}

/** The definitions that the `# import` lines of an SDL file name, with the types and directives that they need. */
async function readImportLines(
  input: InputFile,
  part: SchemaPart,
  lines: readonly ImportLine[],
): Promise<SchemaPart> {
  const importer = new Importer(input, part);
  const definitions = new Set(await importer.takenBy(input, lines));
  const available = groupBy(importer.available.flat(), nameIn);
  const implementers = new Map<string, string[]>();
  for (const each of importer.available.flat()) {
    for (const type of interfacesIn(each)) append(implementers, type, nameIn(each));
  }
  const all = new Set([...part.definitions, ...definitions]);
  const present = new Set([...all].filter(({ kind }) => !kind.endsWith('Extension')).map(nameIn));
  for (const definition of all) {
    const wanted = [...namesUsedBy(definition), ...(implementers.get(nameIn(definition)) ?? [])];
    for (const name of wanted.filter((each) => !present.has(each))) {
      present.add(name);
      for (const needed of available.get(name) ?? []) {
        all.add(needed);
        definitions.add(needed);
      }
    }
  }
  const { warnings: repairs } = importer;
  return asImported({ definitions: [...definitions], repairs, readFrom: 'sdl', place: part.place });
}

/** The part that a file's `# import` lines add to it, if it has any. In a file of operations they name fragments. */
export async function importedBy(input: InputFile, part: SchemaPart, text: TextFile): Promise<SchemaPart[]> {
  const lines = part.holdsOperations && part.definitions.length === 0 ? [] : importLinesOf(text);
  return lines.length > 0 ? [await readImportLines(input, part, lines)] : [];
}
