import { isRecord } from '../../core/collections.js';
import { checkHeapRoom } from '../../core/limits.js';
import { withoutUrlEscapes } from '../../core/text.js';
import { TextFile } from '../../core/text-file.js';
import { documentsOfLog, type LoggedText } from '../../documents/log/documents.js';
import { UnreadLines } from '../../documents/log/unread-lines.js';
import type { Documents } from '../../documents/model.js';
import type { InputFile } from '../files/input-file.js';
import { forEachLine } from './log-lines.js';

const TEXTS_PER_HEAP_CHECK = 1000;

/** Warehouses export whole numbers as strings. */
function countOf(value: unknown): number | undefined {
  const count = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : (value ?? 1);
  return typeof count === 'number' && Number.isSafeInteger(count) && count >= 0 ? count : undefined;
}

/** Adds up the lines of one log. It keeps each distinct text once, and nothing else of a line. */
class Tally {
  readonly texts = new Map<string, LoggedText>();
  readonly unread: UnreadLines;
  readonly #file: TextFile;
  #line = 0;

  constructor(file: TextFile) {
    this.#file = file;
    this.unread = new UnreadLines(file);
  }

  add(written: string | undefined): void {
    this.#line += 1;
    if (written === undefined) {
      this.unread.addUnseen(this.#line, 'it is longer than the file size limit');
      return;
    }
    // Trimming also drops the byte order marks that joining files leaves.
    const text = written.trim();
    if (text === '' || text === '\x1a') return;
    const json = parseLine(text);
    if (json === undefined) this.unread.add(this.#line, 'it is not JSON', text);
    else for (const request of Array.isArray(json) ? json : [json]) this.#addRequest(request, text);
  }

  #addRequest(request: unknown, line: string): void {
    if (!isRecord(request) || typeof request.query !== 'string') {
      this.unread.add(this.#line, 'it has no "query" text', bracedStringsIn(line));
      return;
    }
    const count = countOf(request.count);
    if (count === undefined)
      this.unread.add(this.#line, 'its "count" is no whole number, and is taken for 1', '');
    const { counts } = this.#entryOf(request.query);
    const { operationName } = request;
    // Only a name that the text has is kept, so that names cannot fill the memory.
    const isNamed =
      typeof operationName === 'string' &&
      (counts.has(operationName) || request.query.includes(operationName));
    const name = isNamed ? operationName : undefined;
    counts.set(name, (counts.get(name) ?? 0) + (count ?? 1));
  }

  #entryOf(query: string): LoggedText {
    const known = this.texts.get(query);
    if (known) return known;
    const entry: LoggedText = { query, line: this.#line, counts: new Map() };
    this.texts.set(query, entry);
    if (this.texts.size % TEXTS_PER_HEAP_CHECK === 0) checkHeapRoom(this.#file.label);
    return entry;
  }
}

/** The parser's message would quote the line, whose variables may be secrets. */
function parseLine(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The strings of a line of JSON that may be GraphQL under another key. */
function bracedStringsIn(line: string): string {
  const parts = withoutUrlEscapes(line.replace(/\\.|%22/g, ' ')).split('"');
  return parts.filter((part, index) => index % 2 === 1 && part.includes('{')).join(' ');
}

/** The documents of a JSON Lines file of requests. It is streamed, so the file size limit applies to each line. */
export async function readRequestLog(input: InputFile): Promise<Documents> {
  const file = new TextFile('', { path: input.path, revision: input.revision });
  const tally = new Tally(file);
  await forEachLine(input.stream(), input.workspace.limits.file.bytes, (line) => tally.add(line));
  return documentsOfLog(file, tally.texts.values(), tally.unread);
}
