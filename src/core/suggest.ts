import { suggestionList } from './graphql-js/text.js';

/** In pairs of characters compared: about two seconds, or thousands of searches among the fields of a real type. */
const MAX_WORK = 300_000_000;
/** Listing and sorting a name costs as much as comparing this many. */
const WORK_PER_NAME = 100;

/**
 * Searches for similar names until a fixed amount of work is spent. Each search reads every known name, so without
 * a limit, many unknown names would cost their number times the size of the schema.
 */
export class Suggester {
  #workLeft = MAX_WORK;

  /** Counts the work of one search, and says whether it is within the limit. */
  canSearch(word: string, known: () => Iterable<string>): boolean {
    if (this.#workLeft < 0) return false;
    for (const name of known()) this.#workLeft -= WORK_PER_NAME + (word.length + 1) * name.length;
    return this.#workLeft >= 0;
  }

  /** The known words that a mistyped one may stand for, the most likely first. */
  similarWords(word: string, known: () => Iterable<string>): string[] {
    let names: string[] = [];
    const list = (): string[] => {
      names = [...known()];
      return names;
    };
    return this.canSearch(word, list) ? suggestionList(word, names) : [];
  }
}

/** The known word that a mistyped one most likely stands for. For many words, share a `Suggester`. */
export function closestWord(word: string, known: Iterable<string>): string | undefined {
  return new Suggester().similarWords(word, () => known)[0];
}
