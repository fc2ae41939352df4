import type { Span } from '../../javascript/parse.js';

/** The tokens of a script in which a brace or a blank line means nothing, and those that it is cut by. */
const SCRIPT_TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\n]*"|(?<!\w)'[^'\n]*'|`(?:\\[\s\S]|[^`\\])*`?|[{}()[\]]|\n[ \t\r]*\n/g;
/** A fence, code in a line, an escape, the start of an expression, or that of `import` and `export` lines. */
const PAGE_TOKEN =
  /^[ \t>]{0,40}(?:[-*+] +|\d{1,9}[.)] +)?(`{3,}(?!.*`)|~{3,})|(`{1,2})[^\n]{1,2000}?\2|\\.|\{|^(?:import|export)\s/gm;

/** Where code ends: an expression at its closing brace, and a script at a blank line outside all brackets. */
function endOfCode(text: string, start: number, isExpression: boolean): number {
  let depth = 0;
  SCRIPT_TOKEN.lastIndex = start;
  for (let match = SCRIPT_TOKEN.exec(text); match; match = SCRIPT_TOKEN.exec(text)) {
    const [token] = match;
    if (/^[{([]$/.test(token)) depth += 1;
    if (/^[})\]]$/.test(token)) depth -= 1;
    if (isExpression ? depth < 0 : depth <= 0 && token.startsWith('\n')) return match.index;
  }
  return text.length;
}

function endOfFence(text: string, start: number, marks: string): number {
  const closing = new RegExp(String.raw`^[ \t>]*${marks[0]}{${marks.length},}[ \t]*$`, 'gm');
  closing.lastIndex = start;
  return closing.test(text) ? closing.lastIndex : text.length;
}

/** The `import` and `export` lines of an MDX page and its `{…}` expressions, outside the code that it only shows. */
export function codeInMdx(text: string): { scripts: Span[]; expressions: Span[] } {
  const scripts: Span[] = [];
  const expressions: Span[] = [];
  PAGE_TOKEN.lastIndex = 0;
  for (let match = PAGE_TOKEN.exec(text); match; match = PAGE_TOKEN.exec(text)) {
    const { 0: token, 1: fence, index } = match;
    if (fence) PAGE_TOKEN.lastIndex = endOfFence(text, PAGE_TOKEN.lastIndex, fence);
    else if (/^[{ie]/.test(token)) {
      const isExpression = token === '{';
      const start = isExpression ? index + 1 : index;
      const end = endOfCode(text, start, isExpression);
      (isExpression ? expressions : scripts).push({ start, end });
      PAGE_TOKEN.lastIndex = end;
    }
  }
  return { scripts, expressions };
}
