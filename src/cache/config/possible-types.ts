import type { Node } from 'oxc-parser';
import { GqltError } from '../../core/errors.js';
import { parseJson } from '../../core/json/text.js';
import { isScriptPath, type SourceFile } from '../../javascript/resolve.js';
import { expressionsOf, identifiersIn } from '../../javascript/syntax.js';
import { toJson, type Value } from '../../javascript/values.js';
import { possibleTypesIn, type SavedPossibleTypes } from '../../schema/possible-types-file.js';

/**
 * Reads a saved possibleTypes map in any of its shapes. A module is not run. It must export the map as
 * `possibleTypes` or by default, unless `anyName` allows its other exports, or with none, its top level.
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
  const usual = await evaluator.exportedBy(module, ['possibleTypes', 'default']);
  const named = mapAmong(usual);
  // What the module exports as its map is judged even if it cannot be read: another constant must not stand in.
  if (named || !anyName || module.exports.has('possibleTypes')) return named;
  const values = await evaluator.exportedBy(module, [...module.exports.keys()]);
  const exported = mapAmong(values);
  const { scope } = module;
  if (exported || !scope || values.some(({ kind }) => kind === 'object')) return exported;
  // The map may be handed to the cache in this module, and never leave it.
  const { program, changed } = scope.script;
  const isChangedLater = (statement: Node): boolean =>
    statement.type === 'VariableDeclaration' &&
    statement.declarations.some(({ id }) => identifiersIn(id).some((name) => changed.has(name)));
  for (const node of program.body.filter((each) => !isChangedLater(each)).flatMap(expressionsOf))
    values.push(await evaluator.valueOf(node, scope));
  return mapAmong(values);
}

function mapAmong(values: readonly Value[]): SavedPossibleTypes | undefined {
  const maps = values.flatMap((value) => possibleTypesIn(toJson(value)) ?? []);
  // Any empty object reads as a map, so one with entries comes first.
  const saved = maps.find(({ types }) => types.size > 0) ?? maps[0];
  return saved && { ...saved, format: 'ts' };
}
