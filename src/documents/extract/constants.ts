import { groupBy } from '../../core/collections.js';
import type { Span } from '../../javascript/parse.js';

/** `const NAME = …` for a whole number, or for a string or template on its own with no interpolations. */
const DECLARATION =
  /\bconst\s+([\w$]+)\s*(?::\s*\w+\s*)?=\s*(?:\/\*\s*\w+\s*\*\/\s*)?(?:(\d+)|`([^`]{0,20000})`|'([^'\n]{0,2000})'|"([^"\n]{0,2000})")(?:\s+as\s+const)?[ \t]*(?:;|[\r\n](?!\s{0,200}[^\s\w/]))/dg;
const MARKED_FRAGMENT = /(?:\*\/|#\s?graphql)[^{]{0,200}\bfragment\s/i;
/** A long constant in many interpolations could grow a small file to gigabytes, so inlining may add at most the file's length plus this. */
const MAX_EXTRA_CHARACTERS = 200_000;
const WORD = /(\$\{\s{0,40})?(?<![\w$])([\w$]+)(\s{0,40}\})?/g;

/**
 * Where the text of each plain constant of a script is written, so that it can replace `${NAME}`. This is a text
 * search and not the evaluator's work, because it must also serve Flow and code that does not parse. It knows no
 * scopes, so it takes a name only if that appears nowhere but in its declaration and as `${NAME}`.
 */
export function findConstants(text: string): Map<string, Span> {
  const spans = new Map<string, Span>();
  for (const match of text.matchAll(DECLARATION)) {
    const [start, end] = match.indices?.slice(2).find(Boolean) ?? [0, 0];
    // A fragment that is marked as GraphQL is a document of its own, and is brought in as one.
    const isPlain = !/\$\{|\\$/.test(text.slice(start, end)) && !MARKED_FRAGMENT.test(match[0]);
    if (match[1] && isPlain) spans.set(match[1], { start, end });
  }
  if (spans.size === 0) return spans;
  const mentions = [...text.matchAll(WORD)].filter(([, , word = '']) => spans.has(word));
  let room = text.length + MAX_EXTRA_CHARACTERS;
  for (const [word = '', all] of groupBy(mentions, (match) => match[2])) {
    const { start = 0, end = 0 } = spans.get(word) ?? {};
    const useCount = all.filter(([, open, , close]) => open && close).length;
    const growth = useCount * (end - start);
    if (all.length > useCount + 1 || growth > room) spans.delete(word);
    else room -= growth;
  }
  return spans;
}
