import type { Node } from 'oxc-parser';
import { defineCode } from '../../core/codes.js';
import { GqltError } from '../../core/errors.js';
import type { Finding, Place } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';
import { Evaluator } from '../../javascript/evaluate.js';
import type { Module } from '../../javascript/modules.js';
import type { SourceFile } from '../../javascript/resolve.js';
import type { Scope } from '../../javascript/scope.js';
import { accessPathOf, descendantsOf } from '../../javascript/syntax.js';
import { entryOf, objectOf, UNDEFINED, type Value } from '../../javascript/values.js';
import type { PossibleTypes } from '../../schema/possible-types.js';
import { callPaginationHelper, OptionsReader } from './interpret.js';
import { type CacheConfig, UNKNOWN_TYPE_POLICY } from './model.js';

export const policyNotRead = defineCode(
  'policy-not-read',
  'warning',
  'A part of the cache policies cannot be read, or decides keys in code, so what depends on it is not checked.',
);

interface ReadConfig {
  config: CacheConfig;
  /** One for each part that could not be read, so that what depends on it is not checked. */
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
export async function readCacheConfig(input: SourceFile, map?: PossibleTypes): Promise<ReadConfig> {
  const evaluator = new Evaluator(callPaginationHelper);
  const reader = new OptionsReader();
  const module = await evaluator.load(input);
  const calls = module.scope ? await cacheCallsIn(module.scope, evaluator) : [];
  const caches = calls.filter(({ name }) => name === 'InMemoryCache');

  let config: CacheConfig;
  if (caches.length > 0) {
    config = await configOfCaches(caches, reader);
    for (const call of calls) config = await afterCall(config, call, reader);
  } else {
    config = configOfPolicies(await exportedPolicies(module, evaluator), { file: input.path }, reader);
  }

  const warnings = [...reader.unread.values()]
    .filter(({ subject }) => !map || subject !== 'possibleTypes')
    .map(({ problem, place }) => unreadWarning(problem, place));
  return { config: { ...config, possibleTypes: map ?? config.possibleTypes }, warnings };
}

function unreadWarning(problem: string, place: Place): Finding {
  const message = `${problem}, so what it may affect is not checked.`;
  const help = '`gqlt cache replay --run-policies` runs the policies in a real cache.';
  return policyNotRead({ message: oneLine(message, 400), help, ...place });
}

async function exportedPolicies(module: Module, evaluator: Evaluator): Promise<Value> {
  const [policies] = await evaluator.exportedBy(module, ['typePolicies', 'default']);
  if (policies && (module.whole || policies.kind === 'object')) return policies;
  const { label, path } = module.file;
  const message = `${label} has no \`new InMemoryCache(…)\`, and exports no typePolicies that can be read.`;
  throw new GqltError(message, { place: { file: path }, help: 'Name the file that makes the cache.' });
}

/** Takes `typePolicies` alone or the options of a cache. Without a possibleTypes map, a complete one is assumed. */
function configOfPolicies(value: Value, place: Place, reader: OptionsReader): CacheConfig {
  const hasMap = entryOf(value, 'possibleTypes') !== undefined;
  const isWrapped = hasMap || entryOf(value, 'typePolicies') !== undefined;
  const options: Value = isWrapped ? value : objectOf([['typePolicies', { value, place }]]);
  const config = reader.configOf(options, place);
  return hasMap ? config : { ...config, possibleTypes: 'complete' };
}

/** A file may make a bare cache for the server beside the real one. Two caches with different options are refused. */
async function configOfCaches(caches: readonly Call[], reader: OptionsReader): Promise<CacheConfig> {
  const configured = new Map<Value, Place>();
  for (const { argument, place } of caches) configured.set(await argument(), place);
  if (configured.size > 1) configured.delete(UNDEFINED);
  const [[options, place] = [UNDEFINED, {}], second] = configured;
  if (!second) return reader.configOf(options, place);
  throw new GqltError(`${place.file} makes ${configured.size} caches with different options.`, {
    place: second[1],
    help: 'Give them one constant for their options, or name a module that exports the typePolicies to check.',
  });
}

/** The effect of `addTypePolicies` or `addPossibleTypes` depends on when it runs, so what it touches is unknown. */
async function afterCall(config: CacheConfig, call: Call, reader: OptionsReader): Promise<CacheConfig> {
  if (call.name === 'InMemoryCache') return config;
  reader.noteUnread('the policies', call.place);
  if (call.name === 'addPossibleTypes') return { ...config, possibleTypes: 'unknown' };
  const added = await call.argument();
  if (added.kind !== 'object' || added.openAt) return { ...config, types: new Map(), hasUnknownTypes: true };
  const types = new Map(config.types);
  for (const [name, { place }] of added.entries) types.set(name, { ...UNKNOWN_TYPE_POLICY, place });
  return { ...config, types };
}

async function cacheCallsIn(top: Scope, evaluator: Evaluator): Promise<Call[]> {
  const { program, text } = top.script;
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
    calls.push({ name, argument, place: text.placeAt(node.start, node.callee.end) });
  }
  return calls;
}
