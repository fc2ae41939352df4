import { groupBy } from '../../core/collections.js';
import type { Span } from './marked.js';

/** `const NAME = …` for a whole number, or for a string or template on its own with no holes. */
const DECLARATION =
  /\bconst\s+([\w$]+)\s*(?::\s*\w+\s*)?=\s*(?:\/\*\s*\w+\s*\*\/\s*)?(?:(\d+)|`([^`]{0,20000})`|'([^'\n]{0,2000})'|"([^"\n]{0,2000})")(?:\s+as\s+const)?[ \t]*(?:;|[\r\n](?!\s{0,200}[^\s\w/]))/dg;
const MARKED_FRAGMENT = /(?:\*\/|#\s?graphql)[^{]{0,200}\bfragment\s/i;
const WORD = /(\$\{\s{0,40})?(?<![\w$])([\w$]+)(\s{0,40}\})?/g;

/**
 * Where the text of each plain constant of a script is written, so that it can stand in for a hole. Without
 * scopes, a name is known to mean its constant only if it appears nowhere but there and alone in holes.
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
  const outsideHoles = [...text.matchAll(WORD)].filter(
    ([, open, word = '', close]) => spans.has(word) && !(open && close),
  );
  for (const [word = '', mentions] of groupBy(outsideHoles, (match) => match[2])) {
    if (mentions.length > 1) spans.delete(word);
  }
  return spans;
}
