import type { FileSource } from './source.js';

/** A `#` comment in GraphQL text. Its numbers are offsets in that text. */
export interface Comment {
  /** What follows the `#`, trimmed. */
  text: string;
  start: number;
  end: number;
  /** Where the next token starts, past any other comments. With none, the end of the text. */
  next: number;
}

/** Text that does not parse has comments too, so a string may be left open. */
const STRING = /"""(?:[\s\S]*?(?<!\\)"""|[\s\S]*)|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?/y;
const STRING_OR_COMMENT = new RegExp(`${STRING.source}|#[^\\r\\n]*`, 'g');
const IGNORED = /[\s,]+|#[^\r\n]*/y;

function nextTokenAt(body: string, offset: number): number {
  let next = offset;
  IGNORED.lastIndex = offset;
  while (IGNORED.test(body)) next = IGNORED.lastIndex;
  return next;
}

/** The parser keeps no comments, so they are found in the text. */
export function commentsOf({ body }: FileSource): Comment[] {
  const comments: Comment[] = [];
  let next = 0;
  for (const { 0: found, index: start } of body.matchAll(STRING_OR_COMMENT)) {
    if (!found.startsWith('#')) continue;
    const end = start + found.length;
    if (next < end) next = nextTokenAt(body, end);
    comments.push({ text: found.slice(1).trim(), start, end, next });
  }
  return comments;
}

/** Where the token after a description starts. An offset at which no string starts is returned as it is. */
export function pastDescription({ body }: FileSource, offset: number): number {
  STRING.lastIndex = offset;
  return STRING.test(body) ? nextTokenAt(body, STRING.lastIndex) : offset;
}
