/** oxc copies the line of each error into its report, so a line that is full of errors costs the square of its length. */
const MAX_CHEAP_LINE = 2000;

/** About 200 characters of a line. It ends after a semicolon or before an escape if one is near. */
const PIECE = /(?:\\.|[^\\\n]){200}[^\\\n;]{0,100};?(?=(.))/gs;

/**
 * The script with its long lines broken, or nothing if it has none. A break may spoil good code, so the result is
 * good only for counting errors: a spoilt script has one that ends the parse, not hundreds.
 */
export function withLongLinesBroken(code: string): string | undefined {
  if (!hasLongLine(code)) return undefined;
  return code
    .split('\n')
    .map((line) => (line.length > MAX_CHEAP_LINE ? breakLine(line) : line))
    .join('\n');
}

/** What may be a line comment stays whole, since a break would turn its text into code. */
function breakLine(line: string): string {
  const comment = line.search(/(?<![:\w"'`])\/\/|$/);
  return line.slice(0, comment).replace(PIECE, withBreak) + line.slice(comment);
}

/** An escape mostly stands in a string, which goes on after a line break only if that is escaped too. */
function withBreak(piece: string, next: string): string {
  return next === '\\' ? `${piece}\\\n` : `${piece}\n`;
}

function hasLongLine(code: string): boolean {
  for (let start = 0; start + MAX_CHEAP_LINE < code.length; ) {
    const lineEnd = code.lastIndexOf('\n', start + MAX_CHEAP_LINE);
    if (lineEnd < start) return true;
    start = lineEnd + 1;
  }
  return false;
}
