import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';

export const ACCEPTED_ENCODINGS = 'gzip, br';

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['x-gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);
/** Each layer costs memory, and no real server applies more than two. */
const MAX_LAYERS = 3;

/** Undoes a `Content-Encoding` bit by bit, so that no more is unpacked than is read. */
export function decompress(body: Readable, contentEncoding: string, subject: string): Readable {
  const codings = contentEncoding.toLowerCase().split(/[\s,]+/);
  const layers = codings.filter((coding) => !['', 'identity', 'none', 'utf-8'].includes(coding));
  let stream = body;
  for (const coding of layers.reverse()) {
    const createDecoder = DECODERS.get(coding);
    if (!createDecoder || layers.length > MAX_LAYERS) {
      const message = `${subject} is encoded as "${oneLine(contentEncoding, 60)}", which gqlt cannot unpack.`;
      throw new GqltError(message, { help: 'Have the server use gzip, brotli or no compression.' });
    }
    // An error in any stage destroys the last one, and so reaches its reader.
    stream = pipeline(stream, createDecoder(), () => undefined);
  }
  return stream;
}
