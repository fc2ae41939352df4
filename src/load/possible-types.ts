import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { parseJson } from '../core/json/text.js';
import type { TextFile } from '../core/text-file.js';
import { possibleTypesIn, type SavedPossibleTypes } from '../schema/possible-types-file.js';
import { hasExtension, SCRIPT_EXTENSIONS } from './files/extensions.js';

/** Reads a saved possibleTypes map in any of its shapes. A module is not run. */
export async function readPossibleTypes(file: TextFile): Promise<SavedPossibleTypes> {
  const isModule = hasExtension(file.path ?? '', SCRIPT_EXTENSIONS);
  const saved = isModule ? await readModule(file) : possibleTypesIn(parseJson(file));
  if (saved) return saved;
  throw new GqltError(`${file.label} holds no possibleTypes map.`, {
    place: file.place,
    help: 'Write it with `gqlt possible-types -o FILE`.',
  });
}

async function readModule(file: TextFile): Promise<SavedPossibleTypes | undefined> {
  const { parseProgram } = await import('../javascript/parse.js');
  const { topLevelLiterals } = await import('../javascript/literals.js');
  const literals = topLevelLiterals(await parseProgram(file)).filter(isRecord);
  const maps = literals.flatMap((literal) => possibleTypesIn(literal) ?? []);
  // Any empty object reads as a map.
  const saved = maps.find(({ types }) => types.size > 0) ?? maps[0];
  return saved && { ...saved, format: 'ts' };
}
