import { suggestionList } from 'graphql/jsutils/suggestionList.js';

/** The known word that a mistyped one most likely stands for. */
export function closestWord(word: string, known: Iterable<string>): string | undefined {
  return suggestionList(word, [...known])[0];
}
