export const EXECUTABLE_KEYWORDS: readonly string[] = ['query', 'mutation', 'subscription', 'fragment'];

const TYPE_KEYWORDS = 'type|interface|union|enum|input|scalar|directive|schema|extend';

/** A description, or a word that opens a type definition. */
export const TYPE_DEFINITION_START = new RegExp(`^(?:"|(?:${TYPE_KEYWORDS})\\b)`);

/** The start of a definition of any kind, except an operation that opens with `{`. */
export const DEFINITION_START = new RegExp(`^(?:"|(?:${EXECUTABLE_KEYWORDS.join('|')}|${TYPE_KEYWORDS})\\b)`);

/** The first few characters of the first line that is not blank or a comment. */
export function startAfterComments(text: string): string {
  return /^[ \t]*([^\s#].{0,20}\s?)/m.exec(text)?.[1] ?? '';
}
