import type { Source } from 'graphql';

/**
 * Each `GraphQLError` counts the lines of its source up to its node, which is quadratic in a large file with many
 * errors. gqlt finds places by offset, so the sources are left empty while `check` makes its errors.
 */
export function withoutCountingLines<Result>(sources: Iterable<Source>, check: () => Result): Result {
  const bodies = new Map([...sources].map((source) => [source, source.body]));
  try {
    for (const source of bodies.keys()) source.body = '';
    return check();
  } finally {
    for (const [source, body] of bodies) source.body = body;
  }
}
