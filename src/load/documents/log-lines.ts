import { TextDecoder } from 'node:util';
import { utf16OrderOf } from '../../core/decode.js';

/** Bytes as text in UTF-8 or UTF-16, piece by piece. The decoder drops a byte order mark. */
async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let start: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (decoder) {
      yield decoder.decode(chunk, { stream: true });
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < 2) continue;
    const order = utf16OrderOf(start);
    decoder = new TextDecoder(order ? { little: 'utf-16le', big: 'utf-16be' }[order] : 'utf-8');
    yield decoder.decode(start, { stream: true });
  }
  yield decoder ? decoder.decode() : start.toString();
}

/**
 * Calls back with each line of a file of any size. A line past `maxLength` is never held whole, and is given as
 * `undefined`.
 */
export async function forEachLine(
  chunks: AsyncIterable<Buffer>,
  maxLength: number,
  onLine: (line: string | undefined) => void,
): Promise<void> {
  let unfinished: string | undefined = '';
  let endedWithReturn = false;
  const extended = (more: string): string | undefined =>
    unfinished !== undefined && unfinished.length + more.length <= maxLength ? unfinished + more : undefined;

  for await (const text of decode(chunks)) {
    if (text === '') continue;
    // The two halves of a CRLF may arrive in different pieces.
    const lines = (endedWithReturn && text[0] === '\n' ? text.slice(1) : text).split(/\r\n?|\n/);
    endedWithReturn = text.endsWith('\r');
    const last = lines.pop() ?? '';
    for (const line of lines) {
      onLine(extended(line));
      unfinished = '';
    }
    unfinished = extended(last);
  }
  if (unfinished !== '') onLine(unfinished);
}
