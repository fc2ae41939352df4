import { GqltError } from '../core/errors.js';
import { parseJson } from '../core/json.js';
import type { TextFile } from '../core/text-file.js';
import { possibleTypesIn, type SavedPossibleTypes } from '../schema/possible-types-file.js';

/** Reads a saved possibleTypes map in any of its shapes. */
export async function readPossibleTypes(file: TextFile): Promise<SavedPossibleTypes> {
  const saved = possibleTypesIn(parseJson(file));
  if (saved) return saved;
  throw new GqltError(`${file.label} holds no possibleTypes map.`, {
    place: file.place,
    help: 'Write it with `gqlt possible-types -o FILE`.',
  });
}
