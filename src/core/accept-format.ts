import type { AcceptEntry } from './accepted.js';
import { isRecord } from './collections.js';
import { GqltError } from './errors.js';
import type { Place } from './finding.js';
import { jsonPlaces } from './json/places.js';
import { formatJson, parseJson } from './json/text.js';
import { oneLine } from './text.js';
import type { TextFile } from './text-file.js';

const VERSION = 1;
const ENTRY_KEYS = ['code', 'coordinate', 'detail', 'reason'];

/** The file names its check, because `--update-accepted` on another check would drop every entry. */
export function printAcceptFile(check: string, entries: readonly AcceptEntry[]): string {
  const accepted = entries.map(({ code, coordinate, detail, reason }) => ({
    code,
    coordinate,
    detail,
    reason,
  }));
  return formatJson({ version: VERSION, check, accepted });
}

export function parseAcceptFile(file: TextFile, check: string): AcceptEntry[] {
  if (file.text.trim() === '') return [];
  const json = parseJson(file);
  const refuse = (problem: string, help: string): GqltError =>
    new GqltError(`${file.label} ${problem}.`, { place: file.place, help });

  if (isRecord(json) && typeof json.version === 'number' && json.version > VERSION) {
    throw refuse(
      `has format version ${json.version}, and this gqlt reads version ${VERSION}`,
      'Update gqlt.',
    );
  }
  if (!isRecord(json) || json.version !== VERSION || !Array.isArray(json.accepted)) {
    throw refuse(
      `is no accept file: it needs "version": ${VERSION} and a list "accepted"`,
      'Name a new file, and add --update-accepted to write it.',
    );
  }
  if (json.check !== undefined && json.check !== check) {
    const other = oneLine(String(json.check), 40);
    throw refuse(
      `is for \`gqlt ${other}\`, not for \`gqlt ${check}\``,
      'Keep one accept file for each check.',
    );
  }
  const placeAt = jsonPlaces(file);
  return json.accepted.map((entry: unknown, index) =>
    readEntry(entry, `Entry ${index + 1} of ${file.label}`, placeAt(['accepted', index])),
  );
}

function readEntry(entry: unknown, label: string, place: Place): AcceptEntry {
  const refuse = (problem: string): GqltError =>
    new GqltError(`${label} ${problem}.`, {
      place,
      help: 'An entry has the strings "code", "coordinate" and "reason", and may have "detail".',
    });
  if (!isRecord(entry)) throw refuse('is not an object');
  const unknown = Object.keys(entry).find((key) => !ENTRY_KEYS.includes(key));
  if (unknown !== undefined) throw refuse(`has the unknown key "${oneLine(unknown, 40)}"`);

  const text = (key: string): string => {
    const value = entry[key];
    if (typeof value !== 'string') throw refuse(`has no string "${key}"`);
    return value;
  };
  return {
    code: text('code'),
    coordinate: text('coordinate'),
    detail: entry.detail === undefined ? undefined : text('detail'),
    reason: text('reason'),
    place,
  };
}
