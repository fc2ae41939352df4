import { GraphQLError } from 'graphql';
import type { KnownValues, Primitive } from './known-values.js';
import { between, type Key } from './random.js';

/** The part of a long list that a request asks for. */
export interface Page {
  /** The key of the whole list, the same for each of its pages. */
  key: Key;
  start: number;
  length: number;
  /** The length of a full page. */
  size: number;
  total: number;
  /** The request's arguments, which the items match where they can. */
  given: KnownValues;
}

const SIZES = ['first', 'limit', 'take', 'perpage', 'pagesize'];
const OFFSETS = ['offset', 'skip'];
const CURSORS = ['after', 'cursor', 'nexttoken'];

/** The arguments that choose a page and leave the list the same, by normalized name. */
export const PAGING: ReadonlySet<string> = new Set([
  ...SIZES,
  ...OFFSETS,
  ...CURSORS,
  'last',
  'before',
  'page',
]);

export function cursorAt(index: number): string {
  return btoa(`cursor:${index}`);
}

/** The index in a cursor. A cursor that gqlt did not make is ignored. */
function indexIn(given: KnownValues, names: readonly string[]): number | undefined {
  const cursor = names.map((name) => given.get(name)).find((value) => typeof value === 'string');
  const digits = /^cursor:(\d{1,9})$/.exec(Buffer.from(cursor ?? '', 'base64').toString())?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function countIn(given: KnownValues, names: readonly string[]): number | undefined {
  for (const name of names) {
    const count = given.get(name);
    if (typeof count !== 'number') continue;
    if (count < 0) throw new GraphQLError(`The argument ${name} cannot be negative.`);
    return Math.floor(count);
  }
  return undefined;
}

export function asksForPage(given: KnownValues): boolean {
  return [...given.keys()].some((name) => PAGING.has(name));
}

/** Every list has an end, so that a paging client stops, but its first page is always full. */
export function pageOf(key: Key, given: KnownValues, usualLength: number): Page {
  const first = countIn(given, SIZES);
  const last = countIn(given, ['last']);
  const size = first ?? last ?? usualLength;
  const total = Math.max(between(key, 100, 150), size);

  const pagesBefore = Math.max(0, (countIn(given, ['page']) ?? 1) - 1);
  const skipped = (indexIn(given, CURSORS) ?? -1) + 1 + (countIn(given, OFFSETS) ?? pagesBefore * size);
  let end = Math.min(indexIn(given, ['before']) ?? total, total);
  let start = Math.min(skipped, end);
  if (first !== undefined || last === undefined) end = Math.min(end, start + size);
  if (last !== undefined) start = Math.max(start, end - last);
  return { key, start, length: end - start, size, total, given };
}

const endOf = ({ start, length }: Page): number => start + length;

/** The fields of a connection or its page info that describe the page, by normalized name. */
const PAGE_FIELDS: readonly (readonly [string[], (page: Page) => Primitive | null])[] = [
  [['totalcount', 'total', 'count', 'filteredcount'], (page) => page.total],
  [['hasnextpage', 'hasmore'], (page) => endOf(page) < page.total],
  [['haspreviouspage'], (page) => page.start > 0],
  [['startcursor'], (page) => (page.length > 0 ? cursorAt(page.start) : null)],
  [['endcursor'], (page) => (page.length > 0 ? cursorAt(endOf(page) - 1) : null)],
  [['nextcursor', 'nexttoken'], (page) => (endOf(page) < page.total ? cursorAt(endOf(page) - 1) : null)],
  [['offset'], (page) => page.start],
  [['limit', 'perpage', 'pagesize'], (page) => page.size],
  [['page', 'currentpage'], (page) => Math.ceil(page.start / Math.max(page.size, 1)) + 1],
  [['pagecount', 'totalpages', 'lastpage'], (page) => Math.ceil(page.total / Math.max(page.size, 1))],
];

/** What a field says about the page; `undefined` if it is not such a field. */
export function describePage(page: Page, normalizedField: string): Primitive | null | undefined {
  return PAGE_FIELDS.find(([names]) => names.includes(normalizedField))?.[1](page);
}
