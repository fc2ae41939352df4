import { GqltError } from '../../core/errors.js';
import { MAX_NESTING } from '../../core/limits.js';
import type { TextFile } from '../../core/text-file.js';

/** Where a record's id stands in the text, and where each of its store keys does. */
export interface RecordOutline {
  offset: number;
  keys: Map<string, number>;
}

function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index;
}

/** The keys of the two outer levels of a JSON object, whose places `JSON.parse` does not give. The JSON must be valid. */
export function outlineOf(file: TextFile): Map<string, RecordOutline> {
  const { text } = file;
  const records = new Map<string, RecordOutline>();
  let keys = new Map<string, number>();
  let depth = 0;
  let lastString = 0;
  for (let index = 0; index < text.length; index += 1) {
    const character = text[index];
    if (character === '"') {
      lastString = index;
      index = endOfString(text, index);
    } else if (character === ':' && depth <= 2) {
      const key: string = JSON.parse(text.slice(lastString, index));
      if (depth === 1) {
        keys = new Map();
        records.set(key, { offset: lastString, keys });
      } else {
        keys.set(key, lastString);
      }
    } else if (character === '{' || character === '[') {
      depth += 1;
      if (depth > MAX_NESTING) throw tooDeep(file);
    } else if (character === '}' || character === ']') {
      depth -= 1;
    }
  }
  return records;
}

function tooDeep({ label, place }: TextFile): GqltError {
  return new GqltError(`${label} nests deeper than the nesting limit of ${MAX_NESTING} levels.`, { place });
}
