import { GqltError } from '../../core/errors.js';
import { MAX_NESTING } from '../../core/limits.js';
import type { TextFile } from '../../core/text-file.js';

function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index;
}

/**
 * The offset of each key of a JSON object, which `JSON.parse` does not give. The text must be valid JSON, and
 * `start` is where the object or its own key begins.
 */
export function keyOffsets(file: TextFile, start: number): Map<string, number> {
  const { text } = file;
  const offsets = new Map<string, number>();
  let depth = 0;
  let lastString = 0;
  for (let index = start; index < text.length; index += 1) {
    const character = text[index];
    if (character === '"') {
      lastString = index;
      index = endOfString(text, index);
    } else if (character === ':' && depth === 1) {
      offsets.set(JSON.parse(text.slice(lastString, index)), lastString);
    } else if (character === '{' || character === '[') {
      depth += 1;
      if (depth > MAX_NESTING) throw tooDeep(file);
    } else if (character === '}' || character === ']') {
      depth -= 1;
      if (depth === 0) break;
    }
  }
  return offsets;
}

function tooDeep({ label, place }: TextFile): GqltError {
  return new GqltError(`${label} nests deeper than the nesting limit of ${MAX_NESTING} levels.`, { place });
}
