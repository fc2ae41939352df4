import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { parseJson } from '../../core/json/text.js';
import type { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import { cook } from './cook.js';
import type { Span } from './marked.js';

export const MANIFEST_FORMAT = 'apollo-persisted-query-manifest';

/** The strings of valid JSON, without their quotes. */
function* stringsIn(text: string): Generator<Span> {
  const token = /\\.|"/g;
  let start: number | undefined;
  for (const { 0: found, index } of text.matchAll(token)) {
    if (found !== '"') continue;
    if (start !== undefined) yield { start, end: index };
    start = start === undefined ? index + 1 : undefined;
  }
}

/** The documents of Apollo's persisted-query manifest, or of the map from ids to text that Relay and others write. */
export function readManifest(file: TextFile): FileSource[] {
  const bodies = bodiesOf(parseJson(file));
  if (!bodies) {
    throw new GqltError(`${file.label} is JSON, but no persisted-query manifest.`, {
      place: file.place,
      help: `Name documents, or a manifest whose "format" is "${MANIFEST_FORMAT}". A schema goes after --schema.`,
    });
  }
  // JSON.parse keeps no positions, so each body is looked up again among the strings of the text.
  const wanted = new Set(bodies);
  return [...stringsIn(file.text)]
    .filter(({ start, end }) => wanted.delete(JSON.parse(file.text.slice(start - 1, end + 1))))
    .map((span) => cook(file, [span]).source);
}

function bodiesOf(json: unknown): string[] | undefined {
  if (!isRecord(json)) return undefined;
  const isText = (value: unknown): value is string => typeof value === 'string';
  if (Array.isArray(json.operations)) {
    const bodies = json.operations.map((entry: unknown) => (isRecord(entry) ? entry.body : undefined));
    return bodies.every(isText) ? bodies : undefined;
  }
  const values = Object.values(json);
  return values.every(isText) && values.every((value) => value.includes('{')) ? values : undefined;
}
