import { suggestionList } from './graphql-js/text.js';

/** The known word that a mistyped one most likely stands for. */
export function closestWord(word: string, known: Iterable<string>): string | undefined {
  return suggestionList(word, [...known])[0];
}
