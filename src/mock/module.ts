import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { formatPlace, type Place } from '../core/finding.js';
import type { Arguments } from './known-values.js';

/** What a resolvers file exports. Each part but `context` may also be a list of such maps. */
export interface ResolverModule {
  /** By type and field, in the form that Apollo Server and GraphQL Yoga take. */
  resolvers?: object;
  /** Values or functions to mock with: by scalar or enum, or by type and field. */
  mocks?: object;
  /** By directive name: `(next, parent, args, context, info) => value`. */
  directives?: object;
  /** An object, or a function of `{ request, connectionParams, pubsub }` that is called for each operation. */
  context?: unknown;
}

/** Where the keys that lead to an entry are written in a module, as far as that is known. */
export type PlaceOfKeys = (...keys: string[]) => Place;

/** One map that a module exports. */
export interface UserMap {
  entries: Arguments;
  placeOf: PlaceOfKeys;
  /** Its position from 1, if it is in a list. */
  position?: number;
}

/** The exports of the resolvers files, after their types have been checked. */
export interface Behaviour {
  resolvers: UserMap[];
  mocks: UserMap[];
  directives: UserMap[];
  contexts: unknown[];
}

const PARTS = ['resolvers', 'mocks', 'directives', 'context'];

function mapsOf(part: string, exported: unknown, placeOf: PlaceOfKeys): UserMap[] {
  const isList = Array.isArray(exported);
  return [exported ?? []].flat(Number.POSITIVE_INFINITY).map((entries, index) => {
    // The maps of a list often come from other files, so a search of this one could point at the wrong entry.
    if (isRecord(entries) && isList) return { entries, placeOf: () => placeOf(), position: index + 1 };
    if (isRecord(entries)) return { entries, placeOf };
    const help = `Write \`${part} = { … }\`, or a list of such maps.`;
    throw new GqltError(`The export \`${part}\` must be an object.`, { place: placeOf(), help });
  });
}

/** Takes the parts from named exports or from the default one, which may also be the resolver map itself, or a list of maps. */
export function readModule(exported: unknown, placeOf: PlaceOfKeys): Behaviour {
  const { default: main, ...named } = isRecord(exported) ? exported : { default: exported };
  const all = { ...(isRecord(main) ? main : {}), ...named };
  const { context } = all;
  // If there is a default export, other named exports are ignored.
  const others = Object.entries(isRecord(main) ? main : named).filter(([name]) => !PARTS.includes(name));
  const resolvers = all.resolvers ?? (Array.isArray(main) ? main : Object.fromEntries(others));

  const place = placeOf();
  if (others.length === 0 && !Array.isArray(main) && !PARTS.some((part) => all[part] !== undefined)) {
    const help = 'Write `export const resolvers = { Query: { … } }`.';
    throw new GqltError(`${place.file ?? 'The module'} exports no resolvers.`, { place, help });
  }
  if (context !== undefined && typeof context !== 'function' && !isRecord(context)) {
    const help = 'Write `context = ({ request }) => ({ … })`.';
    throw new GqltError('The export `context` must be a function or an object.', { place, help });
  }
  return {
    resolvers: mapsOf('resolvers', resolvers, placeOf),
    mocks: mapsOf('mocks', all.mocks, (...keys) => (keys.length > 0 ? placeOf('mocks', ...keys) : place)),
    directives: mapsOf('directives', all.directives, placeOf),
    contexts: context === undefined ? [] : [context],
  };
}

export function joinModules(modules: readonly Behaviour[]): Behaviour {
  return {
    resolvers: modules.flatMap(({ resolvers }) => resolvers),
    mocks: modules.flatMap(({ mocks }) => mocks),
    directives: modules.flatMap(({ directives }) => directives),
    contexts: modules.flatMap(({ contexts }) => contexts),
  };
}

/** Refuses a second entry for one thing, which would otherwise replace the first in silence. */
export class UniqueEntries {
  readonly #noun: string;
  readonly #firsts = new Map<string, UserMap>();

  /** `noun` is in the plural, such as `resolvers`. */
  constructor(noun: string) {
    this.#noun = noun;
  }

  add(map: UserMap, ...keys: string[]): void {
    const name = keys.join('.');
    const first = this.#firsts.get(name) ?? map;
    this.#firsts.set(name, first);
    if (first === map) return;
    const describe = ({ placeOf, position }: UserMap): string => {
      const module = formatPlace(placeOf(...keys)) || 'the module';
      return position === undefined ? module : `map ${position} of ${module}`;
    };
    throw new GqltError(`${name} has two ${this.#noun}: in ${describe(first)} and in ${describe(map)}.`, {
      place: map.placeOf(...keys),
      help: 'Remove one of them.',
    });
  }
}

const isPlain = (value: unknown): value is object =>
  isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/**
 * The users' contexts merged over the basic one, in order. A class instance is not copied, since that would break it:
 * it takes on what the other files add.
 */
export async function contextFrom({ contexts }: Behaviour, basics: object): Promise<unknown> {
  const given: unknown[] = [];
  for (const context of contexts) given.push(typeof context === 'function' ? await context(basics) : context);
  const other = given.findLast((each) => each != null && !isPlain(each));
  return Object.assign(other ?? { ...basics }, ...given.filter(isPlain));
}
