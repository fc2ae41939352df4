import { mayHoldWord } from '../../core/decode.js';
import type { Finding } from '../../core/finding.js';
import { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import type { Import } from '../../javascript/links.js';
import { isJsonPath, type SourceFile } from '../../javascript/resolve.js';
import type { Unchecked } from '../unchecked.js';
import { holdsCode, isMdxPath } from './blocks.js';
import { type ParsedDocument, parseDocument, parseTemplate, parseUnmarked } from './document.js';
import { fencesOf, isMarkdownPath, vueBlocksOf } from './embedded.js';
import { encodedRequestsIn } from './encoded-requests.js';
import type { Extractor } from './extract.js';
import { isGenerated } from './generated.js';
import { type ImportLine, importLinesOf } from './import-lines.js';
import { languageOf } from './languages.js';
import { readManifest } from './manifest.js';
import { uncheckedIn } from './other-languages.js';

/** What one file holds, before its imports are followed. */
export interface FileContent {
  documents: ParsedDocument[];
  importLines: ImportLine[];
  scriptImports: ReadonlyMap<string, Import>;
  findings: Finding[];
  /** Text in it that seems to be GraphQL and cannot be checked. */
  unchecked?: Unchecked[];
  /** See `Documents`. */
  fixtures?: Unchecked[];
  /** Other files had a say in this, so it may change while the file does not. */
  dependsOnImports?: boolean;
  /** All names in its code, if it calls `readFragment` or the like. A fragment used in that way needs no spread. */
  namesNearCacheCalls: ReadonlySet<string> | undefined;
}

const NOTHING: FileContent = {
  documents: [],
  importLines: [],
  scriptImports: new Map(),
  findings: [],
  namesNearCacheCalls: undefined,
};

const TEST_PATH = /(?:^|\/)__(?:tests|mocks|fixtures)__\/|[.-](?:test|spec|jest)\.\w+$/;
/** Every match of `CACHE_CALL` holds these letters, in `Fragment` or in `fragment`. */
const CACHE_NEEDLE = Buffer.from('gment');
/**
 * An app's own hook around such a call takes the same `fragment` option. The pattern starts with the letters that all
 * forms share, which makes the search quick.
 */
const CACHE_CALL =
  /ragment(?:\b(?<=\b(?:read|write|update|watch)Fragment)|(?<=\buse(?:Suspense)?Fragment)(?:<[^(]{0,200})?\(\s*\{|(?<=\bfragment):\s*[\w$.]+\s*[,}])/;

export async function readContent(
  input: SourceFile,
  bytes: Buffer,
  extractor: Extractor,
): Promise<FileContent> {
  const { path } = input;
  if (languageOf(path)) return { ...NOTHING, unchecked: uncheckedIn(input, bytes) };
  if (holdsCode(path)) return readCode(input, bytes, extractor);
  if (!isMdxPath(path)) return readPlain(input.readText(bytes), path);
  const code = await readCode(input, bytes, extractor);
  const shown = input.skipsFences ? [] : readPlain(input.readText(bytes), path).documents;
  return { ...code, documents: [...code.documents, ...shown] };
}

async function readCode(input: SourceFile, bytes: Buffer, extractor: Extractor): Promise<FileContent> {
  const { path } = input;
  const mayUseCache = mayHoldWord(bytes, CACHE_NEEDLE);
  const isVue = /\.vue$/i.test(path);
  if (!mayUseCache && !isVue && !extractor.search.mayBeIn(bytes)) return NOTHING;

  const file = input.readText(bytes);
  let known: boolean | undefined;
  const isWritten = (): boolean => {
    known ??= !isGenerated(path, file.text);
    return known;
  };
  const takesUnmarked = (): boolean => isWritten() && !/\.min\.[cm]?js$/i.test(path);
  const { templates, imports, findings, dependsOnImports } = await extractor.extract(
    input,
    file,
    takesUnmarked,
  );
  const generated = (templates.length > 0 || isVue) && !isWritten();
  const inBlocks = isVue ? customBlocksOf(file, extractor, generated) : [];
  const usesCache = CACHE_CALL.test(file.text);
  const isTest = TEST_PATH.test(path);
  const encoded = !isTest && !isMdxPath(path) && file.text.includes('query') ? encodedRequestsIn(file) : [];
  const parsed = templates.flatMap((template) => parseTemplate(template, generated) ?? []);
  return {
    documents: [...(isTest ? parsed.flatMap(asFixture) : parsed), ...inBlocks],
    fixtures: isTest ? parsed.flatMap(computedFixture) : [],
    unchecked: encoded.length > 0 && takesUnmarked() ? encoded : [],
    dependsOnImports,
    importLines: [],
    scriptImports: imports,
    findings,
    namesNearCacheCalls: usesCache ? new Set(file.text.match(/[\w$]+/g)) : undefined,
  };
}

function asFixture(parsed: ParsedDocument): ParsedDocument[] {
  if (!parsed.unmarked) return [parsed];
  return parsed.unreadable ? [] : [{ ...parsed, unmarked: 'fixture' }];
}

function computedFixture({
  unmarked,
  computedAt,
  unreadable,
  source,
  wholeText,
}: ParsedDocument): Unchecked[] {
  return unmarked && computedAt && unreadable ? [{ finding: unreadable, source: wholeText ?? source }] : [];
}

function customBlocksOf(file: TextFile, { search }: Extractor, generated: boolean): ParsedDocument[] {
  return vueBlocksOf(file, search.tags.pluck.vueBlock).flatMap(({ source, isNamed }): ParsedDocument[] => {
    if (isNamed) return [parseDocument(source, generated)];
    const parsed = parseUnmarked(source);
    // Such a block often belongs to a site generator, with a schema of its own.
    return parsed ? [{ ...parsed, unmarked: 'maybe foreign' }] : [];
  });
}

function readPlain(file: TextFile, path: string): FileContent {
  if (isMarkdownPath(path))
    return { ...NOTHING, documents: fencesOf(file).map((source) => parseDocument(source, false)) };
  if (isJsonPath(path) || (path.endsWith('<stdin>') && /^\s*\{\s*"/.test(file.text))) {
    return { ...NOTHING, documents: readManifest(file).map((source) => parseDocument(source, true)) };
  }
  const parsed = parseDocument(new FileSource(file), isGenerated(path, file.text));
  const isSchema =
    parsed.definitions.length === 0 && !parsed.unreadable && /^[ \t]*(?:extend )?type\s/m.test(file.text);
  return { ...NOTHING, documents: [parsed], importLines: isSchema ? [] : importLinesOf(file) };
}
