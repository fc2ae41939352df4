import { GraphQLError } from 'graphql';

/** How many mocked values one result may hold. It is about 5 MB of JSON. */
export const MAX_MOCKED_VALUES = 250_000;

/** Counts the mocked values of one result. A few nested `first: 100` would otherwise fill the memory. */
export class Budget {
  #left = MAX_MOCKED_VALUES;
  #stop: GraphQLError | undefined;

  get isSpent(): boolean {
    return this.#left < 0;
  }

  spend(count: number): void {
    this.#left -= count;
    if (this.#left >= 0) return;
    // With a path, graphql-js passes the one error on and does not make another for each field.
    this.#stop ??= new GraphQLError(tooLarge().message, { path: [] });
    throw this.#stop;
  }

  /** The items of a list, for as long as there is any point in completing them. */
  *meter(items: readonly unknown[], costOfEach: number): Iterable<unknown> {
    for (const item of items) {
      this.spend(costOfEach);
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
