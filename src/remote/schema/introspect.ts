import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { describesDeprecatedDirectives } from '../../schema/introspection/features.js';
import { CutOffTypeError } from '../../schema/introspection/reader.js';
import { findSchemaIn } from '../../schema/introspection/reply.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import type { TextOptions } from '../../schema/read-text.js';
import type { HttpClient } from '../http/client.js';
import type { Reply } from '../http/reply.js';
import { isIncomplete } from './completeness.js';
import {
  addsTo,
  type Feature,
  featuresNamedIn,
  featuresShownIn,
  MODERN_FEATURES,
  missingFeaturesWarning,
  olderQueryWarning,
} from './features.js';
import { directivesQuery, introspectionQuery, type QueryOptions } from './query.js';
import { readSchemaReply } from './read-reply.js';
import { fallbackAfter, MAX_TYPE_DEPTH, refusesAnyQuery, TYPE_DEPTHS } from './refusal.js';

interface Attempt {
  queryOptions: QueryOptions;
  reply: Reply;
  /** The `types` of the schema in the reply, if it has one. */
  types: unknown[] | undefined;
}

/** Finds the fullest introspection query that a server answers. A modern server answers the first. */
class Introspector {
  readonly #client: HttpClient;
  readonly #requested = new Set<string>();
  readonly #refused = new Set<Feature>();

  constructor(client: HttpClient) {
    this.#client = client;
  }

  /** The fullest successful attempt, or the last failed one. */
  async introspectWithFallbacks(): Promise<Attempt> {
    let answer = await this.attempt({ features: new Set(MODERN_FEATURES), typeDepth: TYPE_DEPTHS[0] });
    while (!answer.types) {
      const fallback = fallbackAfter(answer.queryOptions, answer.reply);
      if (!fallback) return answer;
      for (const feature of featuresNamedIn(answer.reply.errors)) {
        if (answer.queryOptions.features.has(feature)) this.#refused.add(feature);
      }
      answer = await this.attempt(fallback);
    }
    return this.#restoreFeatures(answer, featuresShownIn(answer.types));
  }

  async attempt(queryOptions: QueryOptions): Promise<Attempt> {
    const operation = introspectionQuery(queryOptions);
    this.#requested.add(operation.query);
    const reply = await this.#client.query(operation);
    const schema = findSchemaIn(reply.json);
    const isPartial = schema !== undefined && reply.errors.length > 0 && isIncomplete(schema);
    return { queryOptions, reply, types: isPartial ? undefined : schema?.types };
  }

  /** Every directive, if the server can deprecate one. It then leaves those out of the main answer. */
  async allDirectives({ queryOptions, types = [] }: Attempt): Promise<unknown[] | undefined> {
    if (!describesDeprecatedDirectives(types)) return undefined;
    const reply = await this.#client.query(directivesQuery(queryOptions));
    const schema = isRecord(reply.json) && isRecord(reply.json.data) && reply.json.data.__schema;
    if (isRecord(schema) && Array.isArray(schema.directives) && schema.directives.every(isRecord))
      return schema.directives;
    const { label, surroundings } = this.#client.endpoint;
    surroundings.warn(olderQueryWarning(label, ['deprecated directives']));
    return undefined;
  }

  /** After an error that names no feature, all were dropped. This adds back those that the server seems to have. */
  async #restoreFeatures(start: Attempt, shown: readonly Feature[]): Promise<Attempt> {
    const candidates = shown.filter((feature) => !this.#refused.has(feature));
    const together = await this.#extend(start, candidates);
    if (together) return together;
    let best = start;
    for (const feature of candidates) best = (await this.#extend(best, [feature])) ?? best;
    return best;
  }

  async #extend({ queryOptions }: Attempt, extra: readonly Feature[]): Promise<Attempt | undefined> {
    if (!extra.some((feature) => addsTo(queryOptions.features, feature))) return undefined;
    const fuller = { ...queryOptions, features: new Set([...queryOptions.features, ...extra]) };
    if (this.#requested.has(introspectionQuery(fuller).query)) return undefined;
    const answer = await this.attempt(fuller);
    // Such a refusal says nothing about the feature, and continuing would drop the feature silently.
    if (refusesAnyQuery(answer.reply)) throw answer.reply.explain();
    return answer.types && answer;
  }
}

/** The schema of an endpoint, or its last reply if it gave no schema. */
export async function introspectEndpoint(
  client: HttpClient,
  options: TextOptions,
): Promise<SchemaPart | Reply> {
  const { label, surroundings } = client.endpoint;
  const introspector = new Introspector(client);
  const answer = await introspector.introspectWithFallbacks();
  if (!answer.types) return answer.reply;
  const warning = missingFeaturesWarning(label, answer.queryOptions.features);
  if (warning && !options.typesOnly) surroundings.warn(warning);
  const read = async (attempt: Attempt): Promise<SchemaPart> =>
    readSchemaReply(
      attempt.reply,
      options,
      options.typesOnly ? undefined : await introspector.allDirectives(attempt),
    );
  try {
    return await read(answer);
  } catch (error) {
    if (!(error instanceof CutOffTypeError)) throw error;
    const deeper = await introspector.attempt({ ...answer.queryOptions, typeDepth: MAX_TYPE_DEPTH });
    if (refusesAnyQuery(deeper.reply)) return deeper.reply;
    const deepest = deeper.types ? deeper : answer;
    return read(deepest).catch((cause) => refuseCutOff(cause, deepest.queryOptions));
  }
}

function refuseCutOff(cause: unknown, { typeDepth }: QueryOptions): never {
  if (!(cause instanceof CutOffTypeError)) throw cause;
  const reason = typeDepth === MAX_TYPE_DEPTH ? 'gqlt asks no deeper' : 'The server refuses a deeper query';
  throw new GqltError(cause.message, { help: `${reason}. Use the schema's SDL file.`, cause });
}
