import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Place } from '../../core/finding.js';
import { Evaluator, type KnownCall, type KnownGlobal } from '../../javascript/evaluate.js';
import { objectOf, spreadInto, type Value } from '../../javascript/values.js';
import { InputFile } from '../../load/files/input-file.js';
import { foldersUpFrom } from '../../load/files/paths.js';
import type { Variables } from '../variables.js';

const literal = (value: string | undefined): Value => ({ kind: 'literal', value });

function mapOf(values: Record<string, Value>, place: Place): Value {
  return objectOf(Object.entries(values).map(([name, value]) => [name, { value, place }]));
}

/** Where a file of a package is. In a workspace, the package may be installed some folders up. */
function installedPath(root: string, path: string): string {
  const places = [...foldersUpFrom(root)].map((folder) => resolve(folder, 'node_modules', path));
  return places.find((place) => existsSync(place)) ?? resolve(root, 'node_modules', path);
}

/** Its `defineConfig(presetConfig, rest)` makes one output of GraphQL Code Generator. */
const SERVER_PRESET = '@eddeee888/gcg-typescript-resolver-files';

function serverPresetOutput([, rest]: readonly Value[], place: Place): Value {
  const output = objectOf([['preset', { value: literal(SERVER_PRESET), place }]]);
  if (rest) spreadInto(output, rest, place);
  return output;
}

/** An evaluator that also knows what configs take from Node: the environment, their own folder and `node:path`. */
export function configEvaluator(root: string, variables: Variables): Evaluator {
  // A tool is started in the folder of its config, so that is the working folder.
  const functions = new Map<string, (...texts: string[]) => string | undefined>([
    ['path.join', join],
    ['path.resolve', (...texts) => resolve(root, ...texts)],
    ['path.dirname', (path = '') => dirname(path)],
    ['process.cwd', () => root],
    [
      'url.fileURLToPath',
      (url = '') => (/^file:\/\/\/(?!.*%2f)/i.test(url) ? fileURLToPath(url) : undefined),
    ],
    [
      'require.resolve',
      (path = '') => (path.startsWith('.') ? resolve(root, path) : installedPath(root, path)),
    ],
  ]);

  const knownCall: KnownCall = ({ imported, place }, given) => {
    if (imported?.name === 'defineConfig' && imported.from === SERVER_PRESET)
      return serverPresetOutput(given, place);
    if (imported?.name === 'defineConfig') return given[0];
    const call = functions.get(`${imported?.from.replace(/^node:/, '')}.${imported?.name}`);
    const texts = given.flatMap((each) =>
      each.kind === 'literal' && typeof each.value === 'string' ? each.value : [],
    );
    const result = texts.length === given.length ? call?.(...texts) : undefined;
    return result === undefined ? undefined : literal(result);
  };

  const knownGlobal: KnownGlobal = (name, file, place) => {
    if (!(file instanceof InputFile)) return undefined;
    const folder = literal(dirname(file.absolutePath));
    switch (name) {
      case '__dirname':
        return folder;
      case 'import.meta':
        return mapOf({ dirname: folder, url: literal(pathToFileURL(file.absolutePath).href) }, place);
      case 'require':
        return { kind: 'unknown', place, imported: { from: 'require', name: '*' } };
      case 'process': {
        const env = Object.entries(variables.all()).map(([key, value]) => [key, literal(value)]);
        const cwd: Value = { kind: 'unknown', place, imported: { from: 'process', name: 'cwd' } };
        return mapOf({ env: mapOf(Object.fromEntries(env), place), cwd }, place);
      }
      default:
        return undefined;
    }
  };
  return new Evaluator(knownCall, knownGlobal);
}
