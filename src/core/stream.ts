import type { SizeLimit } from './limits.js';

export const END = { done: true, value: undefined } as const;

/** An async iterator of two functions. Unlike a generator, it can be closed while its reader is waiting. */
export function streamOf<Value>(
  next: () => Promise<IteratorResult<Value>>,
  close: () => unknown,
): AsyncIterableIterator<Value> {
  const stream: AsyncIterableIterator<Value> = {
    next,
    async return() {
      await close();
      return END;
    },
    [Symbol.asyncIterator]: () => stream,
  };
  return stream;
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof Object(value)[Symbol.asyncIterator] === 'function';
}

/** All the bytes of a stream. Throws as soon as they are past the limit; `subject` names the stream. */
export async function readWhole(
  chunks: AsyncIterable<Buffer>,
  limit: SizeLimit,
  subject: string,
): Promise<Buffer> {
  const read: Buffer[] = [];
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    if (total > limit.bytes) throw limit.exceeded(subject);
    read.push(chunk);
  }
  return Buffer.concat(read);
}
