import { GraphQLError } from 'graphql';

/** How many mocked values one result may hold. It is about 5 MB of JSON. */
export const MAX_MOCKED_VALUES = 250_000;

/** Counts the mocked values of one result and stops at the limit. A few nested `first: 100` could fill the memory. */
export class ValueCounter {
  #left = MAX_MOCKED_VALUES;
  #stop: GraphQLError | undefined;

  get isOverLimit(): boolean {
    return this.#left < 0;
  }

  add(count: number): void {
    this.#left -= count;
    if (this.#left >= 0) return;
    // graphql-js reuses an error that has a path, instead of wrapping it again for each field.
    this.#stop ??= new GraphQLError(tooLarge().message, { path: [] });
    throw this.#stop;
  }

  /** Yields the items of a list until the limit is passed, so that graphql-js does not complete the rest. */
  *countItems(items: readonly unknown[], costOfEach: number): Iterable<unknown> {
    for (const item of items) {
      this.add(costOfEach);
      yield item;
    }
  }
}

export function tooLarge(): GraphQLError {
  return new GraphQLError(
    `The result is larger than the limit of ${MAX_MOCKED_VALUES} mocked values. Ask for fewer items or fields.`,
    { extensions: { code: 'RESULT_TOO_LARGE' } },
  );
}
