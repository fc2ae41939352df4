import { GqltError } from '../../core/errors.js';
import { CutOffTypeError } from '../../schema/introspection/reader.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import type { TextOptions } from '../../schema/read-text.js';
import type { Endpoint } from '../endpoint.js';
import type { SendQuery } from '../http/graphql.js';
import type { Reply } from '../http/reply.js';
import { missingFeaturesWarning } from './features.js';
import { type Attempt, Introspector } from './introspector.js';
import { holdsSchema, readSchemaReply } from './read-reply.js';
import { MAX_TYPE_DEPTH, refusesAnyQuery, saysSwitchedOff, saysTooBig } from './refusal.js';
import { isSubgraph } from './subgraph.js';

/** The schema of an endpoint, or its last reply if it gave no schema. */
export async function introspectEndpoint(
  endpoint: Endpoint,
  sendQuery: SendQuery,
  options: TextOptions,
): Promise<SchemaPart | Reply> {
  const introspector = new Introspector(sendQuery);
  const answer = await introspector.introspectWithFallbacks();
  if (!answer.types) return answer.reply;
  const warning = missingFeaturesWarning(endpoint.label, answer.queryOptions.features);
  if (warning && !options.typesOnly) endpoint.surroundings.warn(warning);
  try {
    return readSchemaReply(endpoint, answer.reply, options);
  } catch (error) {
    if (!(error instanceof CutOffTypeError)) throw error;
    const deeper = await introspector.attempt({ ...answer.queryOptions, typeDepth: MAX_TYPE_DEPTH });
    if (refusesAnyQuery(deeper.reply)) return deeper.reply;
    return readDeepest(endpoint, deeper.types ? deeper : answer, options);
  }
}

function readDeepest(endpoint: Endpoint, { reply, queryOptions }: Attempt, options: TextOptions): SchemaPart {
  try {
    return readSchemaReply(endpoint, reply, options);
  } catch (cause) {
    if (!(cause instanceof CutOffTypeError)) throw cause;
    const reason =
      queryOptions.typeDepth === MAX_TYPE_DEPTH ? 'gqlt asks no deeper' : 'The server refuses a deeper query';
    throw new GqltError(cause.message, { help: `${reason}. Use the schema's SDL file.`, cause });
  }
}

/** Why introspection gave no schema. If it is switched off, this looks whether `--subgraph` would work. */
export async function explainNoSchema(reply: Reply, sendQuery: SendQuery): Promise<GqltError> {
  if (saysSwitchedOff(reply)) {
    const remedy = (await isSubgraph(sendQuery))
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
