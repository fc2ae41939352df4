import { type Place, withoutExcerpt } from './finding.js';
import { escapeRegExp } from './regexp.js';
import type { TextFile } from './text-file.js';

/** A far longer key is too large for a regular expression. */
const MAX_KEY_LENGTH = 1000;

/** Searches the text for one key after another, which serves YAML, JSON, TOML and JavaScript alike. */
export function placeOfKeys(file: TextFile, keys: readonly string[]): Place {
  if (keys.length === 0) return file.place;
  let offset = 0;
  for (const key of keys) {
    if (key.length > MAX_KEY_LENGTH) return file.place;
    const distance = file.text.slice(offset).search(`(?<![\\w-])${escapeRegExp(key)}["']?\\s*[:=.(\\]]`);
    if (distance < 0) return file.place;
    offset += distance;
  }
  return withoutExcerpt(file.placeAt(offset));
}
