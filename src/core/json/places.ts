import { GqltError } from '../errors.js';
import type { Place } from '../finding.js';
import { MAX_NESTING } from '../limits.js';
import type { TextFile } from '../text-file.js';
import { JsonScanner } from './scanner.js';

type Key = string | number;

/** Says where the value at a path is written: at its key, if it has one. The empty path is the whole value. */
export type PlaceFinder = (path: readonly Key[]) => Place;

/** The range of a value's key, or of its first token if it has no key. */
interface Entry {
  start: number;
  end: number;
  /** Scanned on first use, since most of a large file is never asked for. */
  members?: Map<Key, Entry>;
}

/**
 * Finds places in a file of valid JSON. A path that leads nowhere gives the last value that it reached.
 * Nesting past the limit is refused at once, so that callers may recurse into the parsed value.
 */
export function jsonPlaces(file: TextFile): PlaceFinder {
  const scanner = new JsonScanner(file.text);
  scanner.next();
  const top: Entry = { start: scanner.start, end: scanner.end, members: membersAt(file, 0) };
  return (path) => {
    let entry = top;
    for (const key of path) {
      entry.members ??= membersAt(file, valueOffset(file.text, entry));
      const member = entry.members.get(key);
      if (!member) break;
      entry = member;
    }
    return file.placeAt(entry.start, entry.end);
  };
}

function valueOffset(json: string, { start, end }: Entry): number {
  const scanner = new JsonScanner(json, end);
  return scanner.next() === ':' ? scanner.end : start;
}

/** The members of the object or list at an offset. Any other value has none. */
function membersAt(file: TextFile, offset: number): Map<Key, Entry> {
  const members = new Map<Key, Entry>();
  const scanner = new JsonScanner(file.text, offset);
  const opening = scanner.next();
  let depth = opening === '{' || opening === '[' ? 1 : 0;
  let startsMember = true;
  while (depth > 0) {
    const kind = scanner.next();
    if (kind === undefined || kind === '}' || kind === ']') depth -= 1;
    else if (startsMember) {
      const key = opening === '{' ? JSON.parse(scanner.text) : members.size;
      members.set(key, { start: scanner.start, end: scanner.end });
    }
    if (kind === '{' || kind === '[') depth += 1;
    if (depth > MAX_NESTING) throw tooDeep(file, scanner.start);
    startsMember = kind === ',' && depth === 1;
  }
  return members;
}

function tooDeep(file: TextFile, offset: number): GqltError {
  return new GqltError(`${file.label} nests deeper than the nesting limit of ${MAX_NESTING} levels.`, {
    place: file.placeAt(offset),
    help: 'Look for a generator that ran away.',
  });
}
