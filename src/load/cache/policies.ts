import { type Apollo, type RealCache, silenceConsole } from '../../cache/apollo/model.js';
import { isRecord } from '../../core/collections.js';
import { GqltError, messageOf } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import type { InputFile } from '../files/input-file.js';
import { runScript } from '../script.js';
import { runAside } from '../side-effects.js';
import type { LoadedApollo } from './apollo.js';

const APOLLO_MODULE = /^@apollo\/client(?:\/|$)/;
/** A module that makes a client must not reach a server, so these do nothing even where they are installed. */
const NETWORK_EXPORTS = /^(?:ApolloClient|createQueryPreloader)$/;

/** What an app gives its cache. */
export interface RunPolicies {
  options: Readonly<Record<string, unknown>>;
  /** What it adds afterwards, as calls of `cache.policies`. */
  additions: [method: 'addTypePolicies' | 'addPossibleTypes', argument: never][];
  /** It is only typePolicies, so nothing is known of the app's possibleTypes. */
  isPartial: boolean;
}

/** Stands for what a cache does not need, such as a link. It can be called, extended and read, to no effect. */
function inert(): unknown {
  // A class can extend only a function that is no arrow.
  function Inert(): void {}
  const proxy: unknown = new Proxy(Inert, {
    get(target, key) {
      if (key === 'prototype') return target.prototype;
      if (key === Symbol.toPrimitive) return () => '';
      return key === 'then' || typeof key === 'symbol' ? undefined : proxy;
    },
    apply: () => proxy,
    construct: () => proxy as object,
  });
  return proxy;
}

/** An `InMemoryCache` that lists what it is given. */
function recordingCache(apollo: Apollo, made: RunPolicies[]): Apollo['InMemoryCache'] {
  return class InMemoryCache extends apollo.InMemoryCache {
    constructor(options: RunPolicies['options'] = {}) {
      super(options);
      const additions: RunPolicies['additions'] = [];
      made.push({ options, additions, isPartial: false });
      for (const method of ['addTypePolicies', 'addPossibleTypes'] as const) {
        const add = this.policies[method].bind(this.policies);
        this.policies[method] = (argument: never) => {
          additions.push([method, argument]);
          add(argument);
        };
      }
    }
  } as Apollo['InMemoryCache'];
}

/** Every module of `@apollo/client`, for jiti to give to the policies. */
function apolloModules({ apollo, require }: LoadedApollo, made: RunPolicies[]): Record<string, unknown> {
  const InMemoryCache = recordingCache(apollo, made);
  const moduleOf = (specifier: string): object =>
    new Proxy(
      {},
      {
        has: () => true,
        get(_, name) {
          if (name === '__esModule') return true;
          if (name === 'then' || name === 'default' || typeof name === 'symbol') return undefined;
          if (name === 'InMemoryCache') return InMemoryCache;
          if (NETWORK_EXPORTS.test(name)) return inert();
          return Reflect.get(apollo, name) ?? (require ? Reflect.get(require(specifier), name) : inert());
        },
      },
    );
  return new Proxy(
    {},
    {
      has: (_, specifier) => typeof specifier === 'string' && APOLLO_MODULE.test(specifier),
      get: (_, specifier) => (typeof specifier === 'string' ? moduleOf(specifier) : undefined),
    },
  );
}

/** A cache that the module exports, though it came from a copy of Apollo that Node loaded itself. */
const optionsOfCache = (value: unknown): unknown =>
  isRecord(value) && isRecord(value.policies)
    ? (value as Partial<RealCache> & { config?: unknown }).config
    : undefined;

function exportedPolicies(exported: Readonly<Record<string, unknown>>): RunPolicies | undefined {
  const options = Object.values(exported).map(optionsOfCache).find(isRecord);
  if (options) return { options, additions: [], isPartial: false };
  const value = [exported.typePolicies, exported.default, exported].find(isRecord) ?? {};
  const isPolicies = value !== exported || !exported.__esModule;
  if ('typePolicies' in value || 'possibleTypes' in value)
    return { options: value, additions: [], isPartial: !('possibleTypes' in value) };
  const isSound = isPolicies && Object.keys(value).length > 0 && Object.values(value).every(isRecord);
  return isSound ? { options: { typePolicies: value }, additions: [], isPartial: true } : undefined;
}

/** A cache is often made in a function, such as `createCache`, which is then called with no arguments. */
async function callFactories(file: InputFile, exported: object, made: readonly RunPolicies[]): Promise<void> {
  for (const [name, value] of Object.entries(exported)) {
    if (made.length > 0 || typeof value !== 'function' || !String(value).includes('InMemoryCache')) continue;
    try {
      await value();
    } catch (cause) {
      // What fails after the cache is made, such as a link that needs a browser, has no part in it.
      if (made.length > 0) return;
      const message = `${name}() in ${file.path} failed to make the cache: ${oneLine(messageOf(cause))}`;
      throw new GqltError(message, { place: { file: file.path }, cause });
    }
  }
}

async function findPolicies(file: InputFile, loaded: LoadedApollo): Promise<RunPolicies> {
  const made: RunPolicies[] = [];
  const ran = await runScript(file, { followsAliases: true, modules: apolloModules(loaded, made) });
  const exported = typeof ran === 'function' ? { default: ran } : isRecord(ran) ? ran : {};
  await callFactories(file, exported, made);
  const configured = made.filter(
    ({ options, additions }) => Object.keys(options).length + additions.length > 0,
  );
  const found = configured.at(-1) ?? made.at(-1) ?? exportedPolicies(exported);
  if (found) return found;
  throw new GqltError(`${file.path} made no InMemoryCache when it ran, and exports no typePolicies.`, {
    place: { file: file.path },
  });
}

/** Runs the module that makes an app's cache, or that exports its typePolicies. */
export async function runPolicies(file: InputFile, loaded: LoadedApollo): Promise<RunPolicies> {
  const restoreConsole = silenceConsole();
  try {
    return await runAside(file, () => findPolicies(file, loaded));
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    const help =
      'It runs in Node, with no browser or bundler. Move the typePolicies to a module of their own, and name that.';
    throw new GqltError(error.message, { place: error.place, help, cause: error });
  } finally {
    restoreConsole();
  }
}
