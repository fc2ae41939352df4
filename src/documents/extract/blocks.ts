import type { Span } from '../../javascript/parse.js';
import { isScriptPath } from '../../javascript/resolve.js';

/** Right after a quote, `<script` is text in an attribute or an expression. */
const COMMENT_OR_SCRIPT =
  /<!--|(?<!["'`])<script(?=[\s>])(?:[^>"']|"[^"]{0,2000}"|'[^']{0,2000}'){0,2000}>/gi;
const SCRIPT_END = /<\/script\s*>/gi;
const FENCE = /^---[ \t]*$/gm;

function isComponentPath(path: string): boolean {
  return /\.(?:vue|svelte|astro)$/i.test(path);
}

/** Whether a file is a script or a component. */
export function holdsCode(path: string): boolean {
  return isScriptPath(path) || isComponentPath(path);
}

/** The parts of a file that are code: all of it, or a component's scripts and an Astro page's front matter. */
export function codeBlocksOf(path: string, text: string): Span[] {
  if (!isComponentPath(path)) return [{ start: 0, end: text.length }];
  const front = /\.astro$/i.test(path) ? frontMatterOf(text) : undefined;
  const blocks = front ? [front] : [];
  COMMENT_OR_SCRIPT.lastIndex = front?.end ?? 0;
  for (let match = COMMENT_OR_SCRIPT.exec(text); match; match = COMMENT_OR_SCRIPT.exec(text)) {
    const start = COMMENT_OR_SCRIPT.lastIndex;
    if (match[0].endsWith('/>')) continue;
    SCRIPT_END.lastIndex = start;
    const isComment = match[0] === '<!--';
    const end = isComment ? text.indexOf('-->', start) : (SCRIPT_END.exec(text)?.index ?? text.length);
    if (end < 0) break;
    if (!isComment) blocks.push({ start, end });
    COMMENT_OR_SCRIPT.lastIndex = end;
  }
  return blocks;
}

function frontMatterOf(text: string): Span | undefined {
  const [open, close] = text.matchAll(FENCE);
  if (!open) return undefined;
  return { start: open.index + open[0].length, end: close?.index ?? text.length };
}
