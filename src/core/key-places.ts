import { type Place, withoutExcerpt } from './finding.js';
import { escapeRegExp } from './regexp.js';
import type { TextFile } from './text-file.js';

/** A far longer key is too large for a regular expression. */
const MAX_KEY_LENGTH = 1000;

/**
 * Searches the text for one key after another, which serves YAML, JSON, TOML and JavaScript alike. Given a `value`, it
 * goes on to that string, if it is written out.
 */
export function placeOfKeys(file: TextFile, keys: readonly string[], value?: string): Place {
  let offset = 0;
  for (const key of keys) {
    if (key.length > MAX_KEY_LENGTH) return file.place;
    const distance = file.text.slice(offset).search(`(?<![\\w-])${escapeRegExp(key)}["']?\\s*[:=.(\\]]`);
    if (distance < 0) return file.place;
    offset += distance;
  }
  const distance = value === undefined ? -1 : offsetOfString(file.text.slice(offset), value);
  if (distance < 0 && keys.length === 0) return file.place;
  return withoutExcerpt(file.placeAt(offset + Math.max(distance, 0)));
}

/** Where a string stands by itself, with or without quotes. In double quotes its backslashes are doubled. */
function offsetOfString(text: string, value: string): number {
  if (value.length > MAX_KEY_LENGTH) return -1;
  const spellings = [value, value.replaceAll('\\', '\\\\')].map(escapeRegExp).join('|');
  return text.search(`(?<=[\\s"'\`[,])(?:${spellings})(?![^\\s"'\`\\],:])`);
}
