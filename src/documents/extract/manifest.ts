import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { JsonScanner } from '../../core/json/scanner.js';
import { parseJson } from '../../core/json/text.js';
import type { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import { decodeLiteral } from './literal-text.js';

export const MANIFEST_FORMAT = 'apollo-persisted-query-manifest';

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
  const sources: FileSource[] = [];
  const scanner = new JsonScanner(file.text);
  for (let kind = scanner.next(); kind; kind = scanner.next()) {
    if (kind !== 'string' || !wanted.delete(JSON.parse(scanner.text))) continue;
    sources.push(decodeLiteral(file, [{ start: scanner.start + 1, end: scanner.end - 1 }]).source);
  }
  return sources;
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
