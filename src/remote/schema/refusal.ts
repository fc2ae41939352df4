import type { Reply } from '../http/reply.js';
import { BASIC_FEATURES, type Feature, featuresNamedIn } from './features.js';
import type { QueryOptions } from './query.js';

/** The depths to try: graphql-js's current one, its earlier one, and then down to what `[T!]!` needs. */
export const TYPE_DEPTHS = [9, 7, 5, 4, 3] as const;
/** The most that graphql-java's good-faith check allows. */
export const MAX_TYPE_DEPTH = 14;
const OLD_DEPTH = 7;

const SWITCHED_OFF =
  /disabled|not (?:allowed|permitted|enabled|available)|forbidden|(?:turned|switched) off/i;
/** A server that hides introspection says that these fields do not exist. */
const HIDDEN_FIELD = /["'`](?:__schema|queryType)["'`]/;
const TOO_BIG = /\bdepth\b|too (?:deep|complex)|complexity|\bcost\b|in good faith|nest(?:ed|ing)/i;
/** Some old servers refuse a query with nothing but one of these. */
const BARE_REFUSALS = [400, 422, 500];

export function saysSwitchedOff({ errors }: Reply): boolean {
  return errors.some(
    (message) => HIDDEN_FIELD.test(message) || (/introspection/i.test(message) && SWITCHED_OFF.test(message)),
  );
}

/** Whether a refusal is about the caller or the URL, so that any query would get it. */
export function refusesAnyQuery(reply: Reply): boolean {
  return reply.isDenial || reply.isRateLimited || reply.status === 404 || reply.status === 405;
}

/** A simpler query, and the features that the server refused by name. */
export interface Fallback {
  queryOptions: QueryOptions;
  refused: Feature[];
}

/** What to try after a reply without a schema, or `undefined` if no other query can help. */
export function fallbackAfter({ features, typeDepth }: QueryOptions, reply: Reply): Fallback | undefined {
  const { errors } = reply;
  if (refusesAnyQuery(reply) || saysSwitchedOff(reply)) return undefined;

  const refused = featuresNamedIn(errors).filter((feature) => features.has(feature));
  if (refused.length > 0) {
    const rest = new Set([...features].filter((feature) => !refused.includes(feature)));
    return { queryOptions: { features: rest, typeDepth }, refused };
  }
  const shallower = TYPE_DEPTHS.find((depth) => depth < typeDepth);
  if (shallower && saysTooBig(reply)) return { queryOptions: { features, typeDepth: shallower }, refused };

  const isAboutQuery = errors.length > 0 ? !reply.blamesCredentials : BARE_REFUSALS.includes(reply.status);
  const basic = new Set(BASIC_FEATURES.filter((feature) => features.has(feature)));
  if (!isAboutQuery || (basic.size === features.size && typeDepth <= OLD_DEPTH)) return undefined;
  return { queryOptions: { features: basic, typeDepth: Math.min(typeDepth, OLD_DEPTH) }, refused };
}

export function saysTooBig({ errors }: Reply): boolean {
  return errors.some((message) => TOO_BIG.test(message));
}
