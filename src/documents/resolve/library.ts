import { cached, groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import type { Import, ModuleLinks } from '../../javascript/links.js';
import { parseScript } from '../../javascript/parse.js';
import { isJsonPath, resolveImport } from '../../javascript/resolve.js';
import { holdsCode } from '../extract/blocks.js';
import { type FileContent, type ImportLine, readContent } from '../extract/file.js';
import { Markers } from '../extract/markers.js';
import type { Unit } from '../extract/unit.js';
import type { Fragment } from '../model.js';
import type { DocumentInput, ReadingOptions } from './input.js';
import { findImported, isAlias } from './paths.js';
import { importNotFound } from './problems.js';

/** A unit, with where it lies and what it brings in. */
export interface Scope {
  unit: Unit;
  file: ReadFile;
  fragments: ReadonlyMap<string, readonly Fragment[]>;
  /** What it imports or interpolates. An `#import` may take only some names. */
  links: { scope: Scope; names?: readonly string[] | undefined }[];
  /** What it brings in from somewhere that could not be followed, each as its chain of names. */
  untraced: (readonly string[])[];
  /** One of its `#import` lines leads nowhere, which is reported. */
  lacksImport: boolean;
}

export interface ReadFile {
  input: DocumentInput;
  content: FileContent;
  scopes: Scope[];
  fragments: ReadonlyMap<string, readonly Fragment[]>;
  /** Missing `#import` targets. */
  findings: Finding[];
}

const NO_FRAGMENTS: ReadonlyMap<string, Fragment[]> = new Map();

function fragmentsByName(units: readonly Unit[]): ReadonlyMap<string, Fragment[]> {
  if (units.length === 0) return NO_FRAGMENTS;
  const fragments = units.flatMap(({ definitions }) =>
    definitions.filter((each) => each.kind === 'fragment'),
  );
  return groupBy(fragments, ({ name }) => name);
}

async function reexportsOf(input: DocumentInput): Promise<ModuleLinks | undefined> {
  const { text } = input.readText();
  if (!/\bexport\s*[*{]/.test(text)) return undefined;
  const parsed = await parseScript(text, input.path);
  return 'problem' in parsed ? undefined : parsed.links();
}

/** The files read so far, each once, with the imports between them followed. */
export class Library {
  readonly #options: ReadingOptions;
  readonly #markers: Markers;
  readonly #files = new Map<string, ReadFile>();
  readonly #unlinked: ReadFile[] = [];
  readonly #reexports = new Map<ReadFile, Promise<ModuleLinks | undefined>>();

  constructor(options: ReadingOptions) {
    this.#options = options;
    this.#markers = new Markers(options.tags);
  }

  get files(): ReadFile[] {
    return [...this.#files.values()];
  }

  /** Reads some files, and all that they import. */
  async add(inputs: readonly DocumentInput[]): Promise<ReadFile[]> {
    const files: ReadFile[] = [];
    for (const input of inputs) files.push(await this.#read(input));
    for (const file of this.#unlinked) await this.#link(file);
    this.#unlinked.length = 0;
    return files;
  }

  async #read(input: DocumentInput): Promise<ReadFile> {
    const known = this.#files.get(input.label);
    if (known) return known;
    const content = await this.#contentOf(input);
    const file: ReadFile = {
      input,
      content,
      scopes: [],
      fragments: fragmentsByName(content.units),
      findings: [],
    };
    for (const unit of content.units) {
      file.scopes.push({
        unit,
        file,
        fragments: fragmentsByName([unit]),
        links: [],
        untraced: [],
        lacksImport: false,
      });
    }
    this.#files.set(input.label, file);
    if (file.scopes.length > 0) this.#unlinked.push(file);
    return file;
  }

  async #contentOf(input: DocumentInput): Promise<FileContent> {
    const { memory } = this.#options;
    const bytes = input.readBytes();
    const remembered = memory?.get(input.label);
    if (remembered?.bytes.equals(bytes)) return remembered.content;
    const content = await readContent(input, bytes, this.#markers);
    if (content.units.length > 0) memory?.set(input.label, { bytes, content });
    return content;
  }

  async #link(file: ReadFile): Promise<void> {
    const byBinding = groupBy(file.scopes, ({ unit }) => unit.binding);
    for (const scope of file.scopes) {
      for (const line of file.content.importLines) await this.#followLine(scope, line);
      for (const names of scope.unit.includes ?? []) {
        const imported = names.flatMap((name) => file.content.scriptImports.get(name) ?? []);
        const local = byBinding.get(names.at(-1) ?? '') ?? [];
        const isLocal = local.length > 0 && !file.content.scriptImports.has(names[0] ?? '');
        const found = isLocal ? local : await this.#followImports(file, imported, names.at(-1));
        for (const other of found) scope.links.push({ scope: other });
        if (found.length === 0) scope.untraced.push([...names, ...imported.map(({ name }) => name)]);
      }
    }
  }

  async #followLine(scope: Scope, line: ImportLine): Promise<void> {
    const { path, names } = line;
    const target = findImported(scope.file.input, path);
    if (target) {
      for (const other of (await this.#read(target)).scopes) scope.links.push({ scope: other, names });
    } else if (isAlias(path)) scope.untraced.push([]);
    else {
      scope.lacksImport = true;
      scope.file.findings.push(importNotFound(line));
    }
  }

  /** The templates that imported names stand for, through index files. Where that is unclear, all of their file's. */
  async #followImports(from: ReadFile, imports: readonly Import[], member = ''): Promise<Scope[]> {
    const found: Scope[][] = [];
    const pending = imports.map((each) => ({ ...each, from, isSure: true }));
    const seen = new Set<string>();
    for (const { from: importer, specifier, name, isSure } of pending) {
      const input = resolveImport(importer.input, specifier);
      if (!input || isJsonPath(input.path) || seen.has(`${name} ${input.label}`)) continue;
      seen.add(`${name} ${input.label}`);
      const file = await this.#read(input);
      const bound = file.scopes.filter(({ unit }) => unit.binding === name || unit.binding === member);
      found.push(bound.length > 0 || !isSure ? bound : file.scopes);
      if (bound.length > 0 || !holdsCode(input.path)) continue;
      const wanted = name === '*' ? member : name;
      const links = await cached(this.#reexports, file, () => reexportsOf(input));
      const named = links?.exports.get(wanted);
      if (typeof named === 'object') pending.push({ ...named, from: file, isSure: true });
      for (const star of links?.starExports ?? [])
        pending.push({ ...star, name: wanted, from: file, isSure: false });
    }
    return found.flat();
  }
}
