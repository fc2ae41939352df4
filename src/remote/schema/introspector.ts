import { findSchemaIn } from '../../schema/introspection/reply.js';
import type { SendQuery } from '../http/graphql.js';
import type { Reply } from '../http/reply.js';
import { isIncomplete } from './completeness.js';
import { addsTo, type Feature, featuresShownIn, MODERN_FEATURES } from './features.js';
import { introspectionQuery, type QueryOptions } from './query.js';
import { fallbackAfter, refusesAnyQuery, TYPE_DEPTHS } from './refusal.js';

export interface Attempt {
  queryOptions: QueryOptions;
  reply: Reply;
  /** The `types` of the schema in the reply, if it has one. */
  types: unknown[] | undefined;
}

/** Finds the fullest introspection query that a server answers. A modern server is asked once. */
export class Introspector {
  readonly #sendQuery: SendQuery;
  readonly #requested = new Set<string>();
  readonly #refused = new Set<Feature>();

  constructor(sendQuery: SendQuery) {
    this.#sendQuery = sendQuery;
  }

  /** The fullest successful attempt, or the last failed one. */
  async introspectWithFallbacks(): Promise<Attempt> {
    let answer = await this.attempt({ features: new Set(MODERN_FEATURES), typeDepth: TYPE_DEPTHS[0] });
    while (!answer.types) {
      const fallback = fallbackAfter(answer.queryOptions, answer.reply);
      if (!fallback) return answer;
      for (const feature of fallback.refused) this.#refused.add(feature);
      answer = await this.attempt(fallback.queryOptions);
    }
    return this.#restoreFeatures(answer, featuresShownIn(answer.types));
  }

  async attempt(queryOptions: QueryOptions): Promise<Attempt> {
    const operation = introspectionQuery(queryOptions);
    this.#requested.add(operation.query);
    const reply = await this.#sendQuery(operation);
    const schema = findSchemaIn(reply.json);
    const isPartial = schema !== undefined && reply.errors.length > 0 && isIncomplete(schema);
    return { queryOptions, reply, types: isPartial ? undefined : schema?.types };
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
