import type { Node } from 'oxc-parser';
import { defineCode } from '../../core/codes.js';
import { GqltError } from '../../core/errors.js';
import type { Finding, Place } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';
import type { DocumentInput } from '../../documents/resolve/input.js';
import type { PossibleTypes } from '../../schema/possible-types.js';
import { possibleTypesIn } from '../../schema/possible-types-file.js';
import { Evaluator } from '../static/evaluate.js';
import type { Script } from '../static/modules.js';
import type { Scope } from '../static/scope.js';
import { accessPathOf, descendantsOf } from '../static/syntax.js';
import { toJson, UNDEFINED, type Value } from '../static/values.js';
import { callPaginationHelper, Interpreter } from './interpret.js';
import { type CacheConfig, UNKNOWN_TYPE_POLICY } from './model.js';

export const policyNotRead = defineCode(
  'policy-not-read',
  'warning',
  'A part of the cache policies cannot be read without running it, so what depends on it is not checked.',
);

export interface ReadConfig {
  config: CacheConfig;
  /** One for each part that could not be read, and that the check is therefore blind to. */
  warnings: Finding[];
}

/** A call that makes a cache or adds to its policies. */
interface Call {
  name: string;
  argument: () => Promise<Value>;
  place: Place;
}

/**
 * Reads `typePolicies` from JSON, from a `new InMemoryCache({…})`, or from a module that exports them.
 * A `map` takes the place of the file's own possibleTypes.
 */
export async function readCacheConfig(input: DocumentInput, map?: PossibleTypes): Promise<ReadConfig> {
  const evaluator = new Evaluator(callPaginationHelper);
  const interpreter = new Interpreter();
  const module = await evaluator.modules.load(input);
  const calls = module.kind === 'script' ? await cacheCallsIn(module, evaluator) : [];
  const caches = calls.filter(({ name }) => name === 'InMemoryCache');

  let config: CacheConfig;
  if (caches.length > 0) {
    config = await configOfCaches(caches, interpreter);
    for (const call of calls) config = await afterCall(config, call, interpreter);
  } else {
    const place = { file: input.path };
    const exported = await evaluator.exportsOf(module, place);
    const isWhole = module.kind === 'json' || module.whole !== undefined;
    config = configOfPolicies(isWhole ? exported : policiesAmong(exported, input), place, interpreter);
  }

  const warnings = [...interpreter.unread.values()]
    .filter(({ subject }) => !map || subject !== 'possibleTypes')
    .map(({ subject, place }) => unreadWarning(subject, place));
  return { config: { ...config, possibleTypes: map ?? config.possibleTypes }, warnings };
}

function unreadWarning(subject: string, place: Place): Finding {
  const message = `This part of ${subject} cannot be read without running it, so what it may affect is not checked.`;
  const help =
    'Constants, spreads and relative imports are followed; packages, path aliases and conditions are not.';
  return policyNotRead({ message: oneLine(message, 400), help, ...place });
}

/** The map in a JSON file or a module, in any shape that a generator writes. */
export async function readPossibleTypes(input: DocumentInput): Promise<PossibleTypes> {
  const evaluator = new Evaluator();
  const place = { file: input.path };
  const module = await evaluator.modules.load(input);
  const exported = await evaluator.exportsOf(module, place);
  const named = ['possibleTypes', 'default'].flatMap((name) => entryOf(exported, name) ?? []);
  const isWhole = module.kind === 'json' || module.whole !== undefined;
  for (const value of isWhole ? [exported] : named) {
    const saved = possibleTypesIn(toJson(value));
    if (saved) return saved.types;
  }
  throw new GqltError(`${input.label} holds no possibleTypes map.`, {
    place,
    help: 'A map looks like {"Item": ["Book", "Film"]}. `gqlt possible-types` writes one.',
  });
}

const entryOf = (value: Value, name: string): Value | undefined =>
  value.kind === 'object' ? value.entries.get(name)?.value : undefined;

function policiesAmong(exported: Value, { label, path }: DocumentInput): Value {
  const policies = entryOf(exported, 'typePolicies') ?? entryOf(exported, 'default');
  if (policies?.kind === 'object') return policies;
  throw new GqltError(
    `${label} has no \`new InMemoryCache(…)\`, and exports no typePolicies that can be read.`,
    {
      place: { file: path },
      help: 'Name the file that makes the cache.',
    },
  );
}

/** Policies alone say nothing of the map. They may also be wrapped as the options of a cache. */
function configOfPolicies(value: Value, place: Place, interpreter: Interpreter): CacheConfig {
  const hasMap = entryOf(value, 'possibleTypes') !== undefined;
  const isWrapped = hasMap || entryOf(value, 'typePolicies') !== undefined;
  const options: Value = isWrapped
    ? value
    : { kind: 'object', entries: new Map([['typePolicies', { value, place }]]) };
  const config = interpreter.configOf(options, place);
  return hasMap ? config : { ...config, possibleTypes: 'complete' };
}

/** A file may make a bare cache for the server beside the real one. Of two real ones, neither is known to be meant. */
async function configOfCaches(caches: readonly Call[], interpreter: Interpreter): Promise<CacheConfig> {
  const configured = new Map<Value, Place>();
  for (const { argument, place } of caches) configured.set(await argument(), place);
  if (configured.size > 1) configured.delete(UNDEFINED);
  const [[options, place] = [UNDEFINED, {}], second] = configured;
  if (!second) return interpreter.configOf(options, place);
  throw new GqltError(`${place.file} makes ${configured.size} caches with different options.`, {
    place: second[1],
    help: 'Give them one constant for their options, or name a module that exports the typePolicies to check.',
  });
}

/** Policies that are added later mix with the first ones in a way that depends on when that happens. */
async function afterCall(config: CacheConfig, call: Call, interpreter: Interpreter): Promise<CacheConfig> {
  if (call.name === 'InMemoryCache') return config;
  interpreter.noteUnread('the policies', call.place);
  if (call.name === 'addPossibleTypes') return { ...config, possibleTypes: 'unknown' };
  const added = await call.argument();
  if (added.kind !== 'object' || added.openAt) return { ...config, types: new Map(), hasUnknownTypes: true };
  const types = new Map(config.types);
  for (const [name, { place }] of added.entries) types.set(name, { ...UNKNOWN_TYPE_POLICY, place });
  return { ...config, types };
}

async function cacheCallsIn({ scope: top }: Script, evaluator: Evaluator): Promise<Call[]> {
  const { program, text } = top.file;
  const scopes = new Map<Node, Scope>([[program, top]]);
  const calls: Call[] = [];
  for (const [node, parent] of descendantsOf(program)) {
    const scope = scopes.get(parent) ?? top;
    scopes.set(node, scope.inside(node));
    if (node.type !== 'NewExpression' && node.type !== 'CallExpression') continue;
    let name = accessPathOf(node.callee).at(-1) ?? '';
    if (node.type === 'NewExpression') {
      const callee = await evaluator.valueOf(node.callee, scope);
      const imported = callee.kind === 'unknown' ? callee.imported?.name : undefined;
      name = [name, imported].some((each) => each?.endsWith('InMemoryCache')) ? 'InMemoryCache' : '';
    }
    if (!['InMemoryCache', 'addTypePolicies', 'addPossibleTypes'].includes(name)) continue;
    const [first] = node.arguments;
    const argument = async (): Promise<Value> => (first ? evaluator.valueOf(first, scope) : UNDEFINED);
    calls.push({ name, argument, place: text.placeAt(node.start) });
  }
  return calls;
}
