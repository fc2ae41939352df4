import { GqltError } from '../../core/errors.js';
import { CutOffTypeError } from '../../schema/introspection/reader.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import type { TextOptions } from '../../schema/read-text.js';
import type { Endpoint } from '../endpoint.js';
import type { Ask } from '../http/graphql.js';
import type { Reply } from '../http/reply.js';
import { missingFeaturesWarning } from './features.js';
import { type Answer, Ladder } from './ladder.js';
import { holdsSchema, readSchemaReply } from './read-reply.js';
import { DEEPEST, isBeyondTheQuery, saysSwitchedOff, saysTooBig } from './refusal.js';
import { isSubgraph } from './subgraph.js';

/** The schema that an endpoint describes, or the reply that it gave in its place. */
export async function introspectEndpoint(
  endpoint: Endpoint,
  ask: Ask,
  options: TextOptions,
): Promise<SchemaPart | Reply> {
  const ladder = new Ladder(ask);
  const answer = await ladder.climb();
  if (!answer.types) return answer.reply;
  const warning = missingFeaturesWarning(endpoint.label, answer.question.features);
  if (warning && !options.typesOnly) endpoint.surroundings.warn(warning);
  try {
    return readSchemaReply(endpoint, answer.reply, options);
  } catch (error) {
    if (!(error instanceof CutOffTypeError)) throw error;
    const deeper = await ladder.put({ ...answer.question, typeDepth: DEEPEST });
    if (isBeyondTheQuery(deeper.reply)) return deeper.reply;
    return readDeepest(endpoint, deeper.types ? deeper : answer, options);
  }
}

function readDeepest(endpoint: Endpoint, { reply, question }: Answer, options: TextOptions): SchemaPart {
  try {
    return readSchemaReply(endpoint, reply, options);
  } catch (cause) {
    if (!(cause instanceof CutOffTypeError)) throw cause;
    const reason =
      question.typeDepth === DEEPEST ? 'gqlt asks no deeper' : 'The server refuses a deeper query';
    throw new GqltError(cause.message, { help: `${reason}. Use the schema's SDL file.`, cause });
  }
}

/** Why introspection gave no schema. If it is switched off, this looks whether `--subgraph` would work. */
export async function explainNoSchema(reply: Reply, ask: Ask): Promise<GqltError> {
  if (saysSwitchedOff(reply)) {
    const remedy = (await isSubgraph(ask))
      ? 'It is a federation subgraph, so --subgraph fetches its SDL.'
      : "Pass credentials that may introspect (--token, -H), or use the schema's SDL file.";
    return reply.explain(`Introspection is switched off there. ${remedy}`);
  }
  if (isBeyondTheQuery(reply) || reply.blamesCredentials || reply.errors.length === 0) {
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
