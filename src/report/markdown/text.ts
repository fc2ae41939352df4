import { oneLine } from '../../core/text.js';
import { indent, plainText } from '../wording.js';

const MAX_LINE_LENGTH = 1000;

/** Text in backticks, else a word without the punctuation after it, else one character. */
const PIECE = /`([^`]+)`|[^\s`]*[^\s`.,;]|./g;
/** GitHub makes a mention, a link, an emoji or a formula of such a word even when it is escaped, but not in code. */
const AUTOLINKED_WORD = /[@$]|#\d|GH-\d|:\/\/|www\b|:[\w+-]+:/i;

function fenceFor(text: string, shortest: number): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(shortest, longestRun + 1));
}

export function codeSpan(text: string): string {
  const line = oneLine(text, MAX_LINE_LENGTH);
  const fence = fenceFor(line, 1);
  return line.includes('`') ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

export function codeBlock(text: string, language = ''): string {
  const code = plainText(text).trimEnd();
  // A tab would be counted against the indentation of the list item that holds the block.
  const body = code.replaceAll('\t', '    ');
  return `${fenceFor(body, 3)}${language}\n${body}\n${fenceFor(body, 3)}`;
}

const escaped = (text: string): string => text.replace(/[\\*_~[\]<>&|#]/g, '\\$&').replaceAll('`', '&#96;');

/** Any text as one line of Markdown that shows that text and does nothing else. Quoted code stays code. */
export function inlineText(text: string): string {
  const runs: { isCode: boolean; text: string }[] = [];
  for (const [piece, quoted] of oneLine(text, MAX_LINE_LENGTH).matchAll(PIECE)) {
    const isQuoted = quoted !== undefined && quoted === quoted.trim();
    const isCode = isQuoted || AUTOLINKED_WORD.test(piece);
    const shown = isQuoted ? quoted : piece;
    const last = runs.at(-1);
    // Two code spans that touch would read as one longer fence.
    if (last?.isCode === isCode) last.text += shown;
    else runs.push({ isCode, text: shown });
  }
  const line = runs.map((run) => (run.isCode ? codeSpan(run.text) : escaped(run.text))).join('');
  // At the start of a line these would open a list or underline a heading.
  return line.replace(/^[-+=:]/, '\\$&').replace(/^(\d+)([.)])/, '$1\\$2');
}

/** A list item with more blocks inside it. */
export function listItem(first: string, blocks: readonly string[] = []): string {
  return `- ${indent([first, ...blocks].join('\n'), '  ').trimStart()}`;
}

/** `summary` must be trusted text. The blank lines let Markdown go on inside and after the HTML. */
export function foldable(summary: string, body: string): string {
  return `<details><summary>${summary}</summary>\n\n${body}\n\n</details>\n`;
}
