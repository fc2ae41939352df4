/** oxc recurses on the native stack, and from about twice this depth it crashes the process. */
export const MAX_SCRIPT_NESTING = 2500;

const TOKEN =
  /\/\/.*|"[^"\n]*"|'[^'\n]*'|(?<=[\w)\]}])\r?\n(?=[ \t]*(?!else\b)\w)|;(?!\s*else\b)|=>|\b(?:else|new|typeof|void|await|yield|delete|do|as|in)\b|[()[\]{},?=!~+\-*/%&|^<>.:`]/g;

/** These take a whole level of the parser; the other operators take less than a quarter of that. */
const HEAVY = new Set(['=>', 'else', '?', '=', ':', 'new', 'do', 'yield']);

/** A rough, high estimate of how deep a script's syntax tree is, from brackets and chains of operators. */
export function nestsTooDeep(code: string): boolean {
  if (code.length < MAX_SCRIPT_NESTING) return false;
  const outer: number[] = [];
  let depth = 0;
  for (const [token] of code.matchAll(TOKEN)) {
    if ('([{'.includes(token)) {
      depth += 1;
      outer.push(depth);
    } else if (')]}'.includes(token)) depth = (outer.pop() ?? 0.75) - 0.75;
    else if (token === ',' || token === ';' || token.endsWith('\n')) depth = outer.at(-1) ?? 0;
    else if (HEAVY.has(token)) depth += 1;
    else if (!/^(?:\/\/|["'])/.test(token)) depth += 0.25;
    if (depth > MAX_SCRIPT_NESTING) return true;
  }
  return false;
}
