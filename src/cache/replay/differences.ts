import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../core/collections.js';
import type { Reading, ResultPath } from '../apollo/access.js';
import type { ResultObject } from '../apollo/model.js';

/**
 * `missing` is what the cache says that it lacks, and `absent` what it leaves out without a word. A list has `grown`
 * if it has all its old rows and some new ones.
 */
export interface Difference {
  kind: 'missing' | 'absent' | 'changed' | 'grown';
  path: ResultPath;
}

/** The offset helper leaves holes for the pages that it does not have. */
const rowsOf = (list: readonly unknown[]): unknown[] => list.filter((row) => row != null);

function compareRows(
  expected: readonly unknown[],
  actual: readonly unknown[],
): Difference['kind'] | undefined {
  const print = (list: readonly unknown[]): Set<string> =>
    new Set(rowsOf(list).map((row) => JSON.stringify(row)));
  const [before, after] = [print(expected), print(actual)];
  if (![...before].every((row) => after.has(row))) return 'changed';
  return after.size > before.size ? 'grown' : undefined;
}

function compare(expected: unknown, actual: unknown, path: ResultPath, found: Difference[]): void {
  if (expected === actual || expected === undefined) return;
  if (actual === undefined) found.push({ kind: 'absent', path });
  else if (Array.isArray(expected) && Array.isArray(actual) && expected.length !== actual.length) {
    const kind = compareRows(expected, actual);
    if (kind) found.push({ kind, path });
  } else if ((Array.isArray(expected) && Array.isArray(actual)) || (isRecord(expected) && isRecord(actual))) {
    for (const [key, value] of Object.entries(expected)) {
      const now: unknown = Reflect.get(actual, key);
      if (value !== now) compare(value, now, [...path, key], found);
    }
  } else if (!isDeepStrictEqual(expected, actual)) found.push({ kind: 'changed', path });
}

/** How a reading differs from the data that was expected. What is in `known` was missing from that too. */
export function differencesOf(
  expected: ResultObject,
  reading: Reading,
  known: readonly ResultPath[] = [],
): Difference[] {
  const old = new Set(known.map((path) => path.join()));
  const missing = reading.missing.filter((path) => !old.has(path.join()));
  const found = missing.map((path): Difference => ({ kind: 'missing', path }));
  // The cache has a name of its own for the root.
  compare({ ...expected, __typename: undefined }, reading.data, [], found);
  const reported = new Set(reading.missing.map((path) => path.join()));
  return found.filter(({ kind, path }) => kind !== 'absent' || !reported.has(path.join()));
}
