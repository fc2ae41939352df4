import { DEFINITION_START } from './keywords.js';

const TOKEN = /#.*|"""[\s\S]*?(?:(?<!\\)"""|$)|"(?:\\.|[^"\\\n])*"?|[{}()]|[^\s,#"{}()]+/g;
const NESTING = new Map(Object.entries({ '{': 1, '(': 1, '}': -1, ')': -1 }));

/**
 * The index of the first interpolation that is part of a definition, or -1 if there is none. With one, the
 * document cannot be known without running the code. An interpolation between definitions only brings in other
 * documents, and one in a comment or a string changes no verdict. `offsets` says where each `${…}` stood.
 */
export function firstInsideDefinition(body: string, offsets: readonly number[]): number {
  if (offsets.length === 0) return -1;
  const offsetAt = (index: number): number => offsets[index] ?? Number.POSITIVE_INFINITY;
  let next = 0;
  let depth = 0;
  let isBetween = true;
  for (const { 0: token, index } of body.matchAll(TOKEN)) {
    const isComment = token.startsWith('#');
    const isClear = isBetween && (isComment || startsDefinition(token, body.slice(offsetAt(next), index)));
    if (offsetAt(next) < index && !isClear) return next;
    while (offsetAt(next) < index + token.length) next += 1;
    depth += NESTING.get(token) ?? 0;
    if (!isComment) isBetween = depth === 0 && token === '}';
  }
  return next < offsets.length && !isBetween ? next : -1;
}

/** A brace right after an interpolation belongs to a computed header, as in `${header} { id }`. */
function startsDefinition(token: string, gap: string): boolean {
  return DEFINITION_START.test(token) || (token === '{' && /[\r\n]/.test(gap));
}
