import { GqltError } from '../errors.js';
import type { Place } from '../finding.js';
import { MAX_NESTING } from '../limits.js';
import type { TextFile } from '../text-file.js';

/** Says where the value at a path is written. The empty path stands for the object of all values. */
export type PlaceFinder = (path: readonly (string | number)[]) => Place;

type Key = string | number;

/** Where a value starts, or its key if it has one, with the same for the values inside it. */
interface Entry {
  offset: number;
  inner?: Map<Key, Entry>;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s{}[\],:"]+/g;

/** Finds places in a file of valid JSON, which `JSON.parse` does not keep. A path that leads nowhere stops early. */
export function jsonPlaces(file: TextFile): PlaceFinder {
  const top: Entry = { offset: 0 };
  const open = [{ entry: top, isObject: false }];
  let key: { name: string; offset: number } | undefined;
  for (const { 0: token, index } of file.text.matchAll(TOKEN)) {
    const holder = open.at(-1);
    if (!holder || token === '}' || token === ']') open.pop();
    else if (holder.isObject && !key) key = { name: JSON.parse(token), offset: index };
    else {
      const entry = { offset: key?.offset ?? index };
      holder.entry.inner ??= new Map();
      holder.entry.inner.set(key?.name ?? holder.entry.inner.size, entry);
      key = undefined;
      if (token === '{' || token === '[') open.push({ entry, isObject: token === '{' });
      if (open.length > MAX_NESTING) throw tooDeep(file, index);
    }
  }
  return (path) => {
    const found = [0, ...path].reduce((entry, step) => entry.inner?.get(step) ?? entry, top);
    return file.placeAt(found.offset);
  };
}

function tooDeep(file: TextFile, offset: number): GqltError {
  return new GqltError(`${file.label} nests deeper than the nesting limit of ${MAX_NESTING} levels.`, {
    place: file.placeAt(offset),
    help: 'Look for a generator that ran away.',
  });
}
