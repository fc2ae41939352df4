import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Place } from '../../core/finding.js';
import { Evaluator, type KnownCall, type KnownGlobal } from '../../javascript/evaluate.js';
import { objectOf, type Value } from '../../javascript/values.js';
import { InputFile } from '../../load/files/input-file.js';
import type { Variables } from '../variables.js';

const literal = (value: string | undefined): Value => ({ kind: 'literal', value });

function mapOf(values: Record<string, Value>, place: Place): Value {
  return objectOf(Object.entries(values).map(([name, value]) => [name, { value, place }]));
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
    ['require.resolve', (path = '') => resolve(root, path.startsWith('.') ? '' : 'node_modules', path)],
  ]);

  const knownCall: KnownCall = ({ imported }, given) => {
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
