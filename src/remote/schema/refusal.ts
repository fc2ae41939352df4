import type { Reply } from '../http/reply.js';
import { BASIC_FEATURES, type Feature, featuresNamedIn } from './features.js';
import type { Question } from './query.js';

/** graphql-js's own depth, the one before it, and then down to what `[T!]!` needs. */
export const TYPE_DEPTHS = [9, 7, 5, 4, 3] as const;
/** The most that graphql-java's good-faith check allows. */
export const DEEPEST = 14;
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
export function isBeyondTheQuery(reply: Reply): boolean {
  return reply.isDenial || reply.isRateLimited || reply.status === 404 || reply.status === 405;
}

/** A humbler question, and the features that are now known to be refused. */
export interface StepDown {
  question: Question;
  refused: Feature[];
}

/** What to ask after a reply without a schema, if another question can help at all. */
export function stepDown({ features, typeDepth }: Question, reply: Reply): StepDown | undefined {
  const { errors } = reply;
  if (isBeyondTheQuery(reply) || saysSwitchedOff(reply)) return undefined;

  const refused = featuresNamedIn(errors).filter((feature) => features.has(feature));
  if (refused.length > 0) {
    const rest = new Set([...features].filter((feature) => !refused.includes(feature)));
    return { question: { features: rest, typeDepth }, refused };
  }
  const shallower = TYPE_DEPTHS.find((depth) => depth < typeDepth);
  if (shallower && saysTooBig(reply)) return { question: { features, typeDepth: shallower }, refused };

  const isAboutQuery = errors.length > 0 ? !reply.blamesCredentials : BARE_REFUSALS.includes(reply.status);
  const basic = new Set(BASIC_FEATURES.filter((feature) => features.has(feature)));
  if (!isAboutQuery || (basic.size === features.size && typeDepth <= OLD_DEPTH)) return undefined;
  return { question: { features: basic, typeDepth: Math.min(typeDepth, OLD_DEPTH) }, refused };
}

export function saysTooBig({ errors }: Reply): boolean {
  return errors.some((message) => TOO_BIG.test(message));
}
