import { findSchemaIn } from '../../schema/introspection/reply.js';
import type { Ask } from '../http/graphql.js';
import type { Reply } from '../http/reply.js';
import { addsTo, type Feature, featuresShownIn, MODERN_FEATURES } from './features.js';
import { hasHoles } from './holes.js';
import { introspectionQuery, type Question } from './query.js';
import { isBeyondTheQuery, stepDown, TYPE_DEPTHS } from './refusal.js';

export interface Answer {
  question: Question;
  reply: Reply;
  /** The `types` of the schema in the reply, if it has one. */
  types: unknown[] | undefined;
}

/** Finds the fullest introspection query that a server answers. A modern server is asked once. */
export class Ladder {
  readonly #ask: Ask;
  readonly #asked = new Set<string>();
  readonly #refused = new Set<Feature>();

  constructor(ask: Ask) {
    this.#ask = ask;
  }

  /** The best answer, or the last refusal. */
  async climb(): Promise<Answer> {
    let answer = await this.put({ features: new Set(MODERN_FEATURES), typeDepth: TYPE_DEPTHS[0] });
    while (!answer.types) {
      const step = stepDown(answer.question, answer.reply);
      if (!step) return answer;
      for (const feature of step.refused) this.#refused.add(feature);
      answer = await this.put(step.question);
    }
    return this.#regain(answer, featuresShownIn(answer.types));
  }

  async put(question: Question): Promise<Answer> {
    const operation = introspectionQuery(question);
    this.#asked.add(operation.query);
    const reply = await this.#ask(operation);
    const schema = findSchemaIn(reply.json);
    const isPartial = schema !== undefined && reply.errors.length > 0 && hasHoles(schema);
    return { question, reply, types: isPartial ? undefined : schema?.types };
  }

  /** An error that names nothing costs every feature. This asks again for those that the server seems to have. */
  async #regain(start: Answer, shown: readonly Feature[]): Promise<Answer> {
    const hopes = shown.filter((feature) => !this.#refused.has(feature));
    const together = await this.#extend(start, hopes);
    if (together) return together;
    let best = start;
    for (const feature of hopes) best = (await this.#extend(best, [feature])) ?? best;
    return best;
  }

  async #extend({ question }: Answer, extra: readonly Feature[]): Promise<Answer | undefined> {
    if (!extra.some((feature) => addsTo(question.features, feature))) return undefined;
    const fuller = { ...question, features: new Set([...question.features, ...extra]) };
    if (this.#asked.has(introspectionQuery(fuller).query)) return undefined;
    const answer = await this.put(fuller);
    // Being turned away says nothing about the feature, and going on would silently lose it.
    if (isBeyondTheQuery(answer.reply)) throw answer.reply.explain();
    return answer.types && answer;
  }
}
