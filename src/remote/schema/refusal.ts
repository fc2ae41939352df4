import type { GqltError } from '../../core/errors.js';
import type { HttpClient } from '../http/client.js';
import type { Reply } from '../http/reply.js';
import { BASIC_FEATURES, featuresNamedIn } from './features.js';
import type { QueryOptions } from './query.js';
import { holdsSchema } from './read-reply.js';
import { isSubgraph } from './subgraph.js';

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

function saysSwitchedOff({ errors }: Reply): boolean {
  return errors.some(
    (message) => HIDDEN_FIELD.test(message) || (/introspection/i.test(message) && SWITCHED_OFF.test(message)),
  );
}

/** Whether a refusal is about the caller or the URL, so that any query would get it. */
export function refusesAnyQuery(reply: Reply): boolean {
  return reply.isDenial || reply.isRateLimited || reply.status === 404 || reply.status === 405;
}

/** What to try after a reply without a schema, or `undefined` if no other query can help. */
export function fallbackAfter({ features, typeDepth }: QueryOptions, reply: Reply): QueryOptions | undefined {
  const { errors } = reply;
  if (refusesAnyQuery(reply) || saysSwitchedOff(reply)) return undefined;

  const refused = featuresNamedIn(errors);
  const rest = new Set([...features].filter((feature) => !refused.includes(feature)));
  if (rest.size < features.size) return { features: rest, typeDepth };

  const shallower = TYPE_DEPTHS.find((depth) => depth < typeDepth);
  if (shallower && saysTooBig(reply)) return { features, typeDepth: shallower };

  const isAboutQuery = errors.length > 0 ? !reply.blamesCredentials : BARE_REFUSALS.includes(reply.status);
  const basic = new Set(BASIC_FEATURES.filter((feature) => features.has(feature)));
  if (!isAboutQuery || (basic.size === features.size && typeDepth <= OLD_DEPTH)) return undefined;
  return { features: basic, typeDepth: Math.min(typeDepth, OLD_DEPTH) };
}

function saysTooBig({ errors }: Reply): boolean {
  return errors.some((message) => TOO_BIG.test(message));
}

/** Why introspection gave no schema. If it is switched off, this checks whether `--subgraph` would work. */
export async function explainNoSchema(reply: Reply, client: HttpClient): Promise<GqltError> {
  if (saysSwitchedOff(reply)) {
    const remedy = (await isSubgraph(client))
      ? 'It is a federation subgraph, so --subgraph fetches its SDL.'
      : "Pass credentials that may introspect (--token, -H), or use the schema's SDL file.";
    return reply.explain(`Introspection is switched off there. ${remedy}`);
  }
  if (refusesAnyQuery(reply) || reply.blamesCredentials || reply.errors.length === 0) {
    return reply.explain();
  }
  if (holdsSchema(reply)) {
    return reply.explain("It left parts of its schema out. Check its log, or use the schema's SDL file.");
  }
  const remedy = saysTooBig(reply)
    ? 'Even the smallest useful query is past its limits. Exempt introspection from them'
    : 'It refuses even the plainest introspection query. Check whether it needs a header (-H)';
  return reply.explain(`${remedy}, or use the schema's SDL file.`);
}
