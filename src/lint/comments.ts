import type { ASTNode } from 'graphql';
import { cached } from '../core/collections.js';
import { commentsOf } from '../core/comments.js';
import type { Place } from '../core/finding.js';
import { type FileSource, fileSourceOf } from '../core/source.js';

/** A comment that speaks to a tool, and so describes nothing. */
const FOR_A_TOOL = /^(?:gqlt-|eslint\b|prettier-ignore|graphql$|import\s.*["'])/;

const indexes = new WeakMap<FileSource, ReadonlyMap<number | undefined, Place>>();

const lineAt = (source: FileSource, offset: number): number | undefined =>
  source.placeAt(offset, offset + 1).line;

function startsLine(body: string, offset: number): boolean {
  let before = offset - 1;
  while (body[before] === ' ' || body[before] === '\t') before -= 1;
  return before < 0 || body[before] === '\n' || body[before] === '\r';
}

/** By line, the comment that stands on a line of its own just above it. Comments for tools may lie between. */
function indexOf(source: FileSource): Map<number | undefined, Place> {
  const { body } = source;
  const index = new Map<number | undefined, Place>();
  let below = 0;
  let target = -1;
  for (const { text, start, end, next } of commentsOf(source).toReversed()) {
    if (next !== target) [below, target] = [next, next];
    const isAdjacent = /^(?:\r\n?|\n)[ \t]*$/.test(body.slice(end, below));
    if (!isAdjacent || !startsLine(body, start)) continue;
    if (FOR_A_TOOL.test(text)) below = start;
    else if (/[\w{]/.test(body.charAt(next))) index.set(lineAt(source, next), source.placeAt(start, end));
  }
  return index;
}

/** The place of the `#` comment just above the line on which a node starts. */
export function commentAbove(node: ASTNode): Place | undefined {
  const source = fileSourceOf(node);
  if (!source || !node.loc) return undefined;
  return cached(indexes, source, () => indexOf(source)).get(lineAt(source, node.loc.start));
}
