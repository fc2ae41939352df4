import { cached, groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import type { Import, ModuleLinks } from '../../javascript/links.js';
import { parseScript } from '../../javascript/parse.js';
import { isJsonPath, resolveImport, type SourceFile } from '../../javascript/resolve.js';
import type { ClientHint } from '../clients/hint.js';
import { withClientSyntax } from '../clients/syntax.js';
import { holdsCode } from '../extract/blocks.js';
import type { ParsedDocument } from '../extract/document.js';
import { Extractor } from '../extract/extract.js';
import { type FileContent, readContent } from '../extract/file.js';
import { findImported, type ImportLine, isAlias } from '../extract/import-lines.js';
import { type PluckConfig, Tags } from '../extract/tags.js';
import type { Fragment } from '../model.js';
import { setUnmarked } from '../unmarked.js';
import { importNotFound } from './problems.js';

/** What files held when they were last read, by label. */
export type ReadingMemory = Map<string, { bytes: Buffer; content: FileContent }>;

export interface ReadingOptions {
  /** Kept from one reading to the next, it spares parsing the files that have not changed. */
  memory?: ReadingMemory;
  /** More names of template tags and functions that mark GraphQL. */
  tags?: readonly string[];
  /** What a string with no tag must look like to be read. Default: `documents`. */
  wanted?: 'documents' | 'types';
  pluck?: PluckConfig | undefined;
  client?: ClientHint;
  /** The rest of the project, asked for only when the inputs lack a fragment, or hold something that they never use. */
  elsewhere?: () => Promise<readonly SourceFile[]>;
}

/** A document with its file, and the documents that it imports or interpolates. */
export interface LinkedDocument {
  parsed: ParsedDocument;
  file: LinkedFile;
  fragments: ReadonlyMap<string, readonly Fragment[]>;
  /** What it imports or interpolates. An `#import` may take only some names. `index` is its place in `includes`. */
  links: { document: LinkedDocument; names?: readonly string[] | undefined; index?: number }[];
  /** What it brings in from somewhere that could not be followed, each as its chain of names. */
  unresolvedImports: (readonly string[])[];
  /** One of its `#import` lines leads nowhere, which is reported. */
  hasMissingImport: boolean;
}

export interface LinkedFile {
  input: SourceFile;
  content: FileContent;
  documents: LinkedDocument[];
  fragments: ReadonlyMap<string, readonly Fragment[]>;
  /** Missing `#import` targets. */
  findings: Finding[];
}

const SCRATCH_BYTES = 256 * 1024;
const NO_FRAGMENTS: ReadonlyMap<string, Fragment[]> = new Map();

function fragmentsByName(documents: readonly ParsedDocument[]): ReadonlyMap<string, Fragment[]> {
  if (documents.length === 0) return NO_FRAGMENTS;
  const fragments = documents.flatMap(({ definitions }) =>
    definitions.filter((each) => each.kind === 'fragment'),
  );
  return groupBy(fragments, ({ name }) => name);
}

async function reexportsOf(input: SourceFile): Promise<ModuleLinks | undefined> {
  const { text } = input.readText();
  if (!/\bexport\s*[*{]/.test(text)) return undefined;
  const parsed = await parseScript(text, input.path);
  return 'problem' in parsed ? undefined : parsed.links();
}

/** The files read so far, each once, with the imports between them followed. */
export class ImportGraph {
  readonly #memory: ReadingMemory | undefined;
  readonly #client: ClientHint | undefined;
  readonly #extractor: Extractor;
  /** Most files hold nothing to keep, so all are read into this one buffer. */
  readonly #scratch = Buffer.allocUnsafe(SCRATCH_BYTES);
  readonly #files = new Map<string, LinkedFile>();
  readonly #unlinked: LinkedFile[] = [];
  readonly #reexports = new Map<LinkedFile, Promise<ModuleLinks | undefined>>();

  constructor(options: ReadingOptions) {
    this.#memory = options.memory;
    this.#client = options.client;
    this.#extractor = new Extractor(new Tags(options.tags, options.pluck), options.wanted);
  }

  get files(): LinkedFile[] {
    return [...this.#files.values()];
  }

  /** Reads some files, and all that they import. */
  async add(inputs: readonly SourceFile[]): Promise<LinkedFile[]> {
    const files: LinkedFile[] = [];
    for (const input of inputs) files.push(await this.#read(input));
    for (const file of this.#unlinked) await this.#link(file);
    this.#unlinked.length = 0;
    return files;
  }

  async #read(input: SourceFile): Promise<LinkedFile> {
    const known = this.#files.get(input.label);
    if (known) return known;
    const bytes = input.readBytes(this.#scratch);
    const content = withClientSyntax(await this.#contentOf(input, bytes), input, bytes, this.#client);
    const file: LinkedFile = {
      input,
      content,
      documents: [],
      fragments: fragmentsByName(content.documents),
      findings: [],
    };
    for (const parsed of content.documents) {
      setUnmarked(parsed.source, parsed.unmarked);
      if (parsed.wholeText) setUnmarked(parsed.wholeText, parsed.unmarked);
      file.documents.push({
        parsed,
        file,
        fragments: fragmentsByName([parsed]),
        links: [],
        unresolvedImports: [],
        hasMissingImport: false,
      });
    }
    this.#files.set(input.label, file);
    if (file.documents.length > 0) this.#unlinked.push(file);
    return file;
  }

  async #contentOf(input: SourceFile, bytes: Buffer): Promise<FileContent> {
    const remembered = this.#memory?.get(input.label);
    if (remembered?.bytes.equals(bytes)) return remembered.content;
    const content = await readContent(input, bytes, this.#extractor);
    if (content.documents.length > 0 && !content.dependsOnImports)
      this.#memory?.set(input.label, { bytes: Buffer.from(bytes), content });
    return content;
  }

  async #link(file: LinkedFile): Promise<void> {
    const byBinding = groupBy(file.documents, ({ parsed }) => parsed.binding);
    for (const document of file.documents) {
      for (const line of file.content.importLines) await this.#followLine(document, line);
      for (const [index, names] of (document.parsed.includes ?? []).entries()) {
        const local = (byBinding.get(names.at(-1) ?? '') ?? []).filter((other) => other !== document);
        await this.#followInclude(document, names, local, index);
      }
    }
  }

  /** `local` are the other documents of the file that are assigned to the last of the names. */
  async #followInclude(
    document: LinkedDocument,
    names: readonly string[],
    local: LinkedDocument[],
    index: number,
  ): Promise<void> {
    const { file, parsed } = document;
    const { scriptImports } = file.content;
    const imported = names.flatMap((name) => scriptImports.get(name) ?? []);
    const allNames = [...names, ...imported.map(({ name }) => name)];
    const isLocal = local.length > 0 && !scriptImports.has(names[0] ?? '');
    const found = isLocal ? local : await this.#followImports(file, imported, names.at(-1));
    if (found.length === 0) document.unresolvedImports.push(allNames);
    for (const other of found) {
      document.links.push({ document: other, index });
      // Text that a tag takes in is as good as marked.
      if (!parsed.unmarked && allNames.includes(other.parsed.binding ?? ''))
        setUnmarked(other.parsed.source, undefined);
    }
  }

  async #followLine(document: LinkedDocument, line: ImportLine): Promise<void> {
    const { path, names } = line;
    const target = await findImported(document.file.input, path);
    if (target) {
      for (const other of (await this.#read(target)).documents)
        document.links.push({ document: other, names });
    } else if (isAlias(path)) document.unresolvedImports.push([]);
    else {
      document.hasMissingImport = true;
      document.file.findings.push(importNotFound(line));
    }
  }

  /** The templates that imported names stand for, through index files. If none has the name, all in the file count. */
  async #followImports(from: LinkedFile, imports: readonly Import[], member = ''): Promise<LinkedDocument[]> {
    const found: LinkedDocument[][] = [];
    const pending = imports.map((each) => ({ ...each, from, isNamedExport: true }));
    const seen = new Set<string>();
    for (const { from: importer, specifier, name, isNamedExport } of pending) {
      const input = await resolveImport(importer.input, specifier);
      if (!input || isJsonPath(input.path) || seen.has(`${name} ${input.label}`)) continue;
      seen.add(`${name} ${input.label}`);
      const file = await this.#read(input);
      const bound = file.documents.filter(
        ({ parsed }) => parsed.binding === name || parsed.binding === member,
      );
      const marked = file.documents.filter(({ parsed }) => !parsed.unmarked || name === 'default');
      found.push(bound.length > 0 || !isNamedExport ? bound : marked);
      if (bound.length > 0 || !holdsCode(input.path)) continue;
      const wanted = name === '*' ? member : name;
      const links = await cached(this.#reexports, file, () => reexportsOf(input));
      const named = links?.exports.get(wanted);
      if (typeof named === 'object') pending.push({ ...named, from: file, isNamedExport: true });
      for (const star of links?.starExports ?? [])
        pending.push({ ...star, name: wanted, from: file, isNamedExport: false });
    }
    return found.flat();
  }
}
