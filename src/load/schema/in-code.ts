import { cached, groupBy, uniqueBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { type Finding, formatPlace, type Place } from '../../core/finding.js';
import { isBlank, parseSource } from '../../core/parser.js';
import { closestWord } from '../../core/suggest.js';
import { startsWithTypeDefinition } from '../../documents/extract/document.js';
import {
  EXECUTABLE_KEYWORDS,
  startAfterDescription,
  TYPE_KEYWORDS,
} from '../../documents/extract/keywords.js';
import { ImportGraph, type LinkedDocument, type LinkedFile } from '../../documents/resolve/import-graph.js';
import { asImported, unfollowedImport } from '../../schema/imported.js';
import { parseSdl, type SchemaPart } from '../../schema/parse-sdl.js';
import { InputFile } from '../files/input-file.js';
import { type Lead, leadsIn } from './leads.js';
import type { End } from './trace.js';

const LATER_TYPE = /^[ \t]*(?:extend\s+)?(?:type|input|interface|enum)\s+\w+\s*(?:[{@]|implements\b)/m;
/** `id: ID!` or `books: [Book]`, which no selection looks like. */
const FIELD_DEFINITION =
  /(?:^|[{)])\s*\w*\s*:\s*(?:\[\s*[A-Z]|[A-Z]\w*\s*!|(?:ID|String|Int|Float|Boolean)\b)/m;

/** Text that holds no operation, and starts with a slip such as `tpye Book` or has the fields of a type. */
function isMistyped({ parsed: { source, definitions, unmarked } }: LinkedDocument): boolean {
  if (unmarked || definitions.length > 0) return false;
  const start = startAfterDescription(source.body);
  const [, first = '', rest] = /^(\w*)(\s+@?\w)?/.exec(start) ?? [];
  const word = closestWord(first.toLowerCase(), [...TYPE_KEYWORDS.split('|'), ...EXECUTABLE_KEYWORDS]);
  if (start.startsWith('{') || (EXECUTABLE_KEYWORDS.includes(word ?? '') && !/^[A-Z]\w*\s*\{/.test(start)))
    return false;
  return (word !== undefined && /[A-Z@]/.test(rest ?? '')) || FIELD_DEFINITION.test(source.body);
}

/** A template that holds nothing but interpolations may join others. */
function mayGiveTypes(document: LinkedDocument): boolean {
  const { source, unlessLinked } = document.parsed;
  const { body } = source;
  if (isBlank(body)) return document.links.length > 0 || unlessLinked !== undefined;
  return startsWithTypeDefinition(body) || LATER_TYPE.test(body) || isMistyped(document);
}

function unfollowed(message: string, place: Place): Finding {
  const help = 'Add the file that defines it to the source, or name the running server.';
  return unfollowedImport({ message, help, ...place });
}

function partOf({ parsed: { source, computedAt }, unresolvedImports }: LinkedDocument): SchemaPart {
  if (computedAt) {
    throw new GqltError(`A type definition in ${source.file.label} is filled in when the code runs.`, {
      place: computedAt,
      help: 'gqlt does not run code. Name the running server, or a file that its schema was printed to.',
    });
  }
  const part = parseSdl(source);
  const warnings = unresolvedImports.map(([name = 'a value']) =>
    unfollowed(
      `These type definitions take in ${name}, which cannot be followed, so what it defines is not read.`,
      source.placeAt(0),
    ),
  );
  return { ...part, repairs: [...part.repairs, ...warnings] };
}

/** What the lists and exports of a script add to its templates. */
interface Followed {
  documents: LinkedDocument[];
  files: InputFile[];
  unread: Place[];
}

const byOffset = new WeakMap<LinkedFile, Map<number | undefined, LinkedDocument[]>>();

async function documentAt(graph: ImportGraph, end: End): Promise<LinkedDocument | undefined> {
  if (end.kind !== 'literal') return undefined;
  const [file] = await graph.add([end.file]);
  return (
    file &&
    cached(byOffset, file, () => groupBy(file.documents, ({ parsed }) => parsed.offset)).get(end.start)?.[0]
  );
}

/** An unmarked string may be prose, such as "type something". */
function surelyGivesTypes(document: LinkedDocument): boolean {
  const { source, unmarked } = document.parsed;
  return (
    mayGiveTypes(document) && (!unmarked || (source.body.includes('{') && 'document' in parseSource(source)))
  );
}

function take(followed: Followed, end: End, document: LinkedDocument | undefined): void {
  if (end.kind === 'file') {
    if (end.file instanceof InputFile) followed.files.push(end.file);
  } else if (document && mayGiveTypes(document)) followed.documents.push(document);
  else if (!document?.parsed.definitions.length) followed.unread.push(end.place);
}

/** A lead counts if it is called `typeDefs` or reaches some types. Each of its other ends is then a part that is not read. */
async function follow(graph: ImportGraph, leads: readonly Lead[]): Promise<Followed> {
  const followed: Followed = { documents: [], files: [], unread: [] };
  for (const { role, ends } of leads) {
    const documents = new Map<End, LinkedDocument | undefined>();
    for (const end of ends) documents.set(end, await documentAt(graph, end));
    const hasTypes = [...documents.values()].some((each) => each && surelyGivesTypes(each));
    if (role === 'typeDefs' || hasTypes)
      for (const [end, document] of documents) take(followed, end, document);
  }
  return followed;
}

/**
 * Reads the type definitions in a JavaScript or TypeScript file, and those that it interpolates, lists or exports,
 * without running it.
 */
export async function readSchemaInCode(
  input: InputFile,
  readSdlFile: (file: InputFile) => Promise<SchemaPart[]>,
): Promise<SchemaPart[]> {
  const graph = new ImportGraph({ wanted: 'types' });
  const [file] = await graph.add([input]);
  if (!file) return [];
  const own = file.documents.filter(mayGiveTypes);
  const mayLead = own.length > 0 || /type_?defs/i.test(input.decode().file.text);
  const { documents, files, unread } = await follow(graph, mayLead ? await leadsIn(input) : []);
  const marked = new Set(own.filter(({ parsed }) => !parsed.unmarked));
  const reached = new Set([...marked, ...documents]);
  for (const { links } of reached) {
    for (const { document } of links) if (mayGiveTypes(document)) reached.add(document);
  }
  const parts = [...reached].map((document) => {
    const part = partOf(document);
    // Unmarked strings unite with the types of other files, as imported ones do.
    return document.file === file && marked.size > 0 ? part : asImported(part);
  });
  for (const each of uniqueBy(files, ({ label }) => label))
    parts.push(...(await readSdlFile(each)).map(asImported));
  const hasTypes = parts.some(({ definitions }) => definitions.length > 0);
  const message = 'These type definitions are known only when the code runs, so they are not read.';
  const warnings = uniqueBy(unread, formatPlace).map((place) => unfollowed(message, place));
  const repairs = [...(hasTypes ? file.content.findings : []), ...warnings];
  const rest: SchemaPart[] =
    repairs.length > 0 ? [{ definitions: [], repairs, readFrom: 'sdl', place: { file: input.path } }] : [];
  return [...(hasTypes ? parts : []), ...rest];
}
