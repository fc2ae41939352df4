import { dirname } from 'node:path';
import { GqltError } from '../../core/errors.js';
import { type Place, withoutExcerpt } from '../../core/finding.js';
import { MAX_NESTING } from '../../core/limits.js';
import { type Entry, objectOf, type Value } from '../../javascript/values.js';
import type { InputFile } from '../../load/files/input-file.js';
import type { ConfigFile, KeyPath } from '../config-file.js';
import type { Variables } from '../variables.js';
import { NotLiteral, SPREAD } from './entry.js';
import { configEvaluator } from './node.js';

/** With `b = [a, a]`, `c = [b, b]` and so on, a short text stands for a huge value. */
const MAX_PARTS = 100_000;

function toData(whole: Value, start: Place): unknown {
  let parts = 0;
  const convert = (value: Value, place: Place, depth: number): unknown => {
    parts += 1;
    if (value.kind === 'unknown') return new NotLiteral(value.place);
    if (value.kind === 'function' || parts > MAX_PARTS || depth > MAX_NESTING) return new NotLiteral(place);
    if (value.kind === 'literal') return value.value;
    if (value.kind === 'list') return value.items.map((item) => convert(item, place, depth + 1));
    const entries = [...value.entries].map(([key, entry]) => [
      key,
      convert(entry.value, entry.place, depth + 1),
    ]);
    return Object.fromEntries(value.openAt ? [...entries, [SPREAD, new NotLiteral(value.openAt)]] : entries);
  };
  return convert(whole, start, 0);
}

/** The place of the last of these keys that is written. */
function placeIn(whole: Entry, keys: KeyPath): Place {
  let entry = whole;
  for (const key of keys) entry = (entry.value.kind === 'object' && entry.value.entries.get(key)) || entry;
  return withoutExcerpt(entry.place);
}

/** What a JavaScript or TypeScript config exports, as far as that shows without running it. */
export async function readScriptAsLiterals(input: InputFile, variables: Variables): Promise<ConfigFile> {
  const root = dirname(input.absolutePath);
  const place = { file: input.path };
  const evaluator = configEvaluator(root, variables);
  try {
    const module = await evaluator.load(input);
    let [value] = await evaluator.exportedBy(module, ['default']);
    if (!value) {
      const names = [...module.exports.keys()];
      const values = await evaluator.exportedBy(module, names);
      const entries = values.map((each, index): [string, Entry] => [
        names[index] ?? '',
        { value: each, place },
      ]);
      // CommonJS has ways to export that gqlt does not follow, and each needs one of these words.
      const isKnown = entries.length > 0 || !/\b(?:exports?|module|this)\b/.test(input.decode().file.text);
      value = isKnown ? objectOf(entries) : { kind: 'unknown', place };
    }
    if (value.kind === 'function') value = await value.call([], place);
    const whole = { value, place };
    return { file: input.path, root, value: toData(value, place), placeOf: (keys) => placeIn(whole, keys) };
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    // No code frame: the line may hold a token.
    throw new GqltError(error.message, { place: withoutExcerpt(error.place), help: error.help });
  }
}
