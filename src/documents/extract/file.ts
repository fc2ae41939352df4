import type { Finding } from '../../core/finding.js';
import { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import type { Import } from '../../javascript/links.js';
import { isJsonPath, type SourceFile } from '../../javascript/resolve.js';
import type { Unchecked } from '../unchecked.js';
import { holdsCode } from './blocks.js';
import { type ParsedDocument, parseDocument, parseTemplate } from './document.js';
import { extractTemplates } from './extract.js';
import { isGenerated } from './generated.js';
import { type ImportLine, importLinesOf } from './import-lines.js';
import { readManifest } from './manifest.js';
import type { MarkerSearch } from './markers.js';

/** What one file holds, before its imports are followed. */
export interface FileContent {
  documents: ParsedDocument[];
  importLines: ImportLine[];
  scriptImports: ReadonlyMap<string, Import>;
  findings: Finding[];
  /** Text in it that seems to be GraphQL and cannot be checked. */
  unchecked?: Unchecked[];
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

const CACHE_NEEDLE = Buffer.from('Fragment');
const CACHE_CALL =
  /\b(?:read|write|update|watch)Fragment\b|\buse(?:Suspense)?Fragment\b(?:<[^(]{0,200})?\(\s*\{/;

export async function readContent(
  input: SourceFile,
  bytes: Buffer,
  search: MarkerSearch,
): Promise<FileContent> {
  const { path } = input;
  if (!holdsCode(path)) return readPlain(input.readText(bytes), path);
  const mayUseCache = bytes.includes(CACHE_NEEDLE);
  if (!mayUseCache && !search.mayBeIn(bytes)) return NOTHING;

  const file = input.readText(bytes);
  const { templates, imports, findings } = await extractTemplates(file, path, search);
  const generated = templates.length > 0 && isGenerated(path, file.text);
  const usesCache = mayUseCache && CACHE_CALL.test(file.text);
  return {
    documents: templates.map((template) => parseTemplate(template, generated)),
    importLines: [],
    scriptImports: imports,
    findings,
    namesNearCacheCalls: usesCache ? new Set(file.text.match(/[\w$]+/g)) : undefined,
  };
}

function readPlain(file: TextFile, path: string): FileContent {
  if (isJsonPath(path) || (path.endsWith('<stdin>') && /^\s*\{\s*"/.test(file.text))) {
    return { ...NOTHING, documents: readManifest(file).map((source) => parseDocument(source, true)) };
  }
  const parsed = parseDocument(new FileSource(file), isGenerated(path, file.text));
  const isSchema =
    parsed.definitions.length === 0 && !parsed.unreadable && /^[ \t]*(?:extend )?type\s/m.test(file.text);
  return { ...NOTHING, documents: [parsed], importLines: isSchema ? [] : importLinesOf(file) };
}
