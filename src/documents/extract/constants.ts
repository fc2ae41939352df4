import { groupBy } from '../../core/collections.js';
import type { Span } from '../../javascript/parse.js';

/** `const NAME = …` for a whole number, or for a string or template on its own with no interpolations. */
const DECLARATION =
  /\bconst\s+([\w$]+)\s*(?::\s*\w+\s*)?=\s*(?:\/\*\s*\w+\s*\*\/\s*)?(?:(\d+)|`([^`]{0,20000})`|'([^'\n]{0,2000})'|"([^"\n]{0,2000})")(?:\s+as\s+const)?[ \t]*(?:;|[\r\n](?!\s{0,200}[^\s\w/]))/dg;
const MARKED_FRAGMENT = /(?:\*\/|#\s?graphql)[^{]{0,200}\bfragment\s/i;
/** A long constant in many interpolations could grow a small file to gigabytes, so inlining may add at most the file's length plus this. */
const MAX_EXTRA_CHARACTERS = 200_000;
const WORD = /(\$\{\s{0,40})?(?<![\w$])([\w$]+)(\s{0,40}\})?/g;

/** Where the declarations of each name start in the file, or nothing if the code does not parse. */
export type Declarations = () => Promise<ReadonlyMap<string, readonly number[]> | undefined>;

function plainConstantsIn(text: string): { name: string; nameAt: number; span: Span }[] {
  return [...text.matchAll(DECLARATION)].flatMap((match) => {
    const [start, end] = match.indices?.slice(2).find(Boolean) ?? [0, 0];
    // A fragment that is marked as GraphQL is a document of its own, and is brought in as one.
    const isPlain = !/\$\{|\\$/.test(text.slice(start, end)) && !MARKED_FRAGMENT.test(match[0]);
    return isPlain
      ? [{ name: match[1] ?? '', nameAt: match.indices?.[1]?.[0] ?? 0, span: { start, end } }]
      : [];
  });
}

/**
 * Where the text of each plain constant of a script is written, so that it can replace `${NAME}`. This starts as a
 * text search, because it must also serve Flow and code that does not parse. A name that also appears elsewhere than
 * in its declaration and as `${NAME}` is taken only if the parser says that nothing else declares it.
 */
export async function findConstants(text: string, declarations: Declarations): Promise<Map<string, Span>> {
  const spans = new Map<string, Span>();
  const constants = groupBy(plainConstantsIn(text), ({ name }) => name);
  if (constants.size === 0) return spans;
  const mentions = [...text.matchAll(WORD)].filter(([, , word = '']) => constants.has(word));
  let room = text.length + MAX_EXTRA_CHARACTERS;
  for (const [word = '', all] of groupBy(mentions, (match) => match[2])) {
    const useCount = all.filter(([, open, , close]) => open && close).length;
    if (useCount === 0) continue;
    let candidates: readonly { nameAt: number; span: Span }[] = constants.get(word) ?? [];
    if (all.length > useCount + 1) {
      const [only, other] = (await declarations())?.get(word) ?? [];
      candidates = candidates.filter(({ nameAt }) => nameAt === only && other === undefined);
    }
    const span = candidates[0]?.span;
    if (!span || useCount * (span.end - span.start) > room) continue;
    room -= useCount * (span.end - span.start);
    spans.set(word, span);
  }
  return spans;
}
