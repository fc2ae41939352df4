import { GqltError } from '../../core/errors.js';
import { parseJson } from '../../core/json/text.js';
import { isScriptPath, type SourceFile } from '../../javascript/resolve.js';
import { expressionsOf } from '../../javascript/syntax.js';
import { toJson } from '../../javascript/values.js';
import { possibleTypesIn, type SavedPossibleTypes } from '../../schema/possible-types-file.js';

/**
 * Reads a saved possibleTypes map in any of its shapes. A module is not run. It must export the map as
 * `possibleTypes` or by default, unless `anyName` allows every value at its top level.
 */
export async function readSavedPossibleTypes(
  file: SourceFile,
  { anyName = false } = {},
): Promise<SavedPossibleTypes> {
  const saved = isScriptPath(file.path)
    ? await mapInModule(file, anyName)
    : possibleTypesIn(parseJson(file.readText()));
  if (saved) return saved;
  throw new GqltError(`${file.label} holds no possibleTypes map.`, {
    place: { file: file.path },
    help: 'A map looks like {"Item": ["Book", "Film"]}. Write it with `gqlt possible-types -o FILE`.',
  });
}

async function mapInModule(file: SourceFile, anyName: boolean): Promise<SavedPossibleTypes | undefined> {
  const { Evaluator } = await import('../../javascript/evaluate.js');
  const evaluator = new Evaluator();
  const module = await evaluator.load(file);
  const values = await evaluator.exportedBy(module, ['possibleTypes', 'default']);
  const { scope } = module;
  if (anyName && scope) {
    for (const node of scope.script.program.body.flatMap(expressionsOf))
      values.push(await evaluator.valueOf(node, scope));
  }
  const maps = values.flatMap((value) => possibleTypesIn(toJson(value)) ?? []);
  // Any empty object reads as a map, so one with entries comes first.
  const saved = maps.find(({ types }) => types.size > 0) ?? maps[0];
  return saved && { ...saved, format: 'ts' };
}
