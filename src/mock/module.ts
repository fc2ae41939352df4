import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Place } from '../core/finding.js';
import type { Arguments } from './known-values.js';

/** What a resolvers file exports. */
export interface ResolverModule {
  /** By type and field, in the form that Apollo Server and GraphQL Yoga take. */
  resolvers?: object;
  /** By directive name: `(next, parent, args, context, info) => value`. */
  directives?: object;
  /** An object, or a function of `{ request, connectionParams, pubsub }` that is called for each operation. */
  context?: unknown;
}

/** The exports of a resolvers file, after their types have been checked. */
export interface Behaviour {
  resolvers: Arguments;
  directives: Arguments;
  context: unknown;
  /** The file that they come from. */
  place: Place;
}

export const NO_BEHAVIOUR: Behaviour = { resolvers: {}, directives: {}, context: undefined, place: {} };

const PARTS = ['resolvers', 'directives', 'context'];

/** Takes the parts from named exports or from the default one, which may also be the resolver map itself. */
export function readModule(exported: unknown, place: Place): Behaviour {
  const { default: main, ...named } = isRecord(exported) ? exported : {};
  const all = { ...(isRecord(main) ? main : {}), ...named };
  const { resolvers, directives = {}, context } = all;
  // If there is a default export, other named exports are ignored.
  const others = Object.entries(isRecord(main) ? main : named).filter(([name]) => !PARTS.includes(name));
  const map = resolvers ?? Object.fromEntries(others);

  if (others.length === 0 && !PARTS.some((part) => all[part] !== undefined)) {
    const help = 'Write `export const resolvers = { Query: { … } }`.';
    throw new GqltError(`${place.file ?? 'The module'} exports no resolvers.`, { place, help });
  }
  if (!isRecord(map) || !isRecord(directives)) {
    const part = isRecord(map) ? 'directives' : 'resolvers';
    const help = `Write \`${part} = { … }\`.`;
    throw new GqltError(`The export \`${part}\` must be an object.`, { place, help });
  }
  if (context !== undefined && typeof context !== 'function' && !isRecord(context)) {
    const help = 'Write `context = ({ request }) => ({ … })`.';
    throw new GqltError('The export `context` must be a function or an object.', { place, help });
  }
  return { resolvers: map, directives, context, place };
}

const isPlain = (value: unknown): value is object =>
  isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** The user's context merged over the basic one. A class instance is not merged, since copying would break it. */
export async function contextFrom({ context }: Behaviour, basics: object): Promise<unknown> {
  const own: unknown = typeof context === 'function' ? await context(basics) : context;
  return isPlain(own) ? { ...basics, ...own } : (own ?? basics);
}
