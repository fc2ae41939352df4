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
