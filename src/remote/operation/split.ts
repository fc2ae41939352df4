import { StringDecoder } from 'node:string_decoder';
import { checkParsedSize } from '../../core/limits.js';
import type { Endpoint } from '../endpoint.js';

export interface Piece {
  text: string;
  /** False for what is left when the stream ends. */
  isWhole: boolean;
}

export interface Framing {
  /** Text to treat as if it came before the stream. */
  start?: string;
  /** A piece that starts with this is the last, even if the connection stays open. */
  end?: string;
}

/** Longer than any delimiter: a multipart boundary has at most 70 characters. */
const OVERLAP = 128;

/** Cuts a stream of text at a delimiter. The stream may be endless, so the reply limit holds for each piece. */
export async function* splitStream(
  endpoint: Endpoint,
  chunks: AsyncIterable<Buffer>,
  delimiter: RegExp,
  { start = '', end }: Framing = {},
): AsyncGenerator<Piece> {
  const limit = endpoint.surroundings.limits.reply;
  const subject = `An event from ${endpoint.label}`;
  const decoder = new StringDecoder('utf8');
  // Only the tail is searched again, which keeps the work in step with the length.
  let searched = '';
  let tail = start;
  for await (const chunk of chunks) {
    const pieces = (tail + decoder.write(chunk)).split(delimiter);
    const rest = pieces.pop() ?? '';
    for (const piece of pieces) {
      const text = searched + piece;
      checkParsedSize(text, limit, subject);
      yield { text, isWhole: true };
      searched = '';
    }
    if (end && searched === '' && rest.startsWith(end)) return yield { text: rest, isWhole: false };
    searched += rest.slice(0, -OVERLAP);
    tail = rest.slice(-OVERLAP);
    if (searched.length > limit.bytes) throw limit.exceeded(subject);
  }
  yield { text: searched + tail, isWhole: false };
}
