import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { withoutExcerpt } from '../../core/finding.js';
import { jsonPlaces, type PlaceFinder } from '../../core/json/places.js';
import { parseJson } from '../../core/json/text.js';
import { oneLine } from '../../core/text.js';
import type { TextFile } from '../../core/text-file.js';
import { ROOT_IDS, type Snapshot, type StoreObject, typenameOf } from './model.js';

const PERSIST_KEY = 'apollo-cache-persist';

function notASnapshot(
  file: TextFile,
  cause: string,
  help = `Save \`JSON.stringify(cache.extract())\`, or the value that is stored under "${PERSIST_KEY}".`,
): GqltError {
  return new GqltError(`${file.label} is not a snapshot of an Apollo cache: ${cause}.`, {
    place: file.place,
    help,
  });
}

/** This also refuses deep nesting, so that later steps may recurse. */
function parse(file: TextFile): { json: unknown; placeAt: PlaceFinder } {
  try {
    return { json: parseJson(file), placeAt: jsonPlaces(file) };
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    const { help, place } = error;
    throw new GqltError(`Cannot read the snapshot. ${error.message}`, {
      help,
      place: withoutExcerpt(place),
      cause: error,
    });
  }
}

/** A response holds typed objects too, but not under ids. */
function isStoreEntry([id, value]: [string, unknown]): boolean {
  if (ROOT_IDS.has(id) || id === '__META') return true;
  return isRecord(value) && id.startsWith(`${typenameOf(value)}:`);
}

/** Apollo Client 2 wrote a reference as `{type: 'id', id, generated}`. */
function hasVersion2Reference(record: StoreObject): boolean {
  return Object.values(record)
    .flat()
    .some((value) => isRecord(value) && value.type === 'id' && typeof value.generated === 'boolean');
}

function entriesOf(file: TextFile, json: unknown): [string, unknown][] {
  if (typeof json === 'string') {
    const help = 'If the string holds the snapshot, save it without the quoting.';
    throw notASnapshot(file, 'it is one JSON string', help);
  }
  if (!isRecord(json)) throw notASnapshot(file, 'it is not a JSON object');
  const entries = Object.entries(json);
  if (entries.length === 0 || entries.some(isStoreEntry)) return entries;
  if (PERSIST_KEY in json) throw notASnapshot(file, `it has the snapshot inside, under "${PERSIST_KEY}"`);
  const looks = 'data' in json || 'errors' in json ? 'it looks like a GraphQL response, with' : 'it has';
  throw notASnapshot(file, `${looks} no ROOT_QUERY and no record under an id such as User:1`);
}

/** Reads what `cache.extract()` returned. Apollo would restore any object; this refuses one that is no store. */
export function readSnapshot(file: TextFile): Snapshot {
  const { json, placeAt } = parse(file);
  const records = new Map<string, StoreObject>();
  let meta: Snapshot['meta'];
  for (const [id, value] of entriesOf(file, json)) {
    // A record that was evicted can be saved as null.
    if (value === null) continue;
    if (!isRecord(value)) throw notASnapshot(file, `its entry ${oneLine(id, 60)} is not an object`);
    if (id !== '__META') records.set(id, value);
    else if (Array.isArray(value.extraRootIds)) meta = { ...value, extraRootIds: value.extraRootIds };
    else throw notASnapshot(file, 'its __META has no list of extraRootIds');
  }
  if (hasVersion2Reference(records.get('ROOT_QUERY') ?? {})) {
    throw new GqltError(`${file.label} is a snapshot of Apollo Client 2, which gqlt cannot check.`, {
      place: file.place,
      help: 'Apollo Client 3 and 4 cannot follow its references either, so discard it.',
    });
  }
  return { records, meta, placeOf: ({ id, key }) => withoutExcerpt(placeAt([id, key])) };
}
