export const EXECUTABLE_KEYWORDS: readonly string[] = ['query', 'mutation', 'subscription', 'fragment'];

const TYPE_KEYWORDS = 'type|interface|union|enum|input|scalar|directive|schema|extend';

/** A word that opens a type definition. */
export const TYPE_DEFINITION_START = new RegExp(`^(?:${TYPE_KEYWORDS})\\b`);

/** The start of a definition of any kind, except an operation that opens with `{`. */
export const DEFINITION_START = new RegExp(`^(?:"|(?:${EXECUTABLE_KEYWORDS.join('|')}|${TYPE_KEYWORDS})\\b)`);

/** The first few characters of the first line that is not blank or a comment. */
export function startAfterComments(text: string): string {
  return /^[ \t]*([^\s#].{0,20}\s?)/m.exec(text)?.[1] ?? '';
}

const DESCRIPTION = /^(?:"""[\s\S]*?(?<!\\)"""|"(?!"")(?:\\.|[^"\\\n])*")/;

/** The same, after a description too: since September 2025 an operation may have one. */
export function startAfterDescription(text: string): string {
  const start = text.slice(Math.max(text.search(/^[ \t]*[^\s#]/m), 0)).trimStart();
  return startAfterComments(start.replace(DESCRIPTION, ''));
}

// The patterns below read the inside of a string as it is written, in which a line break may be an escape.
const COMMENT = String.raw`#(?!\{)(?:[^\n\\]|\\[^n]){0,400}(?:\n|\\n)`;
const SPACE = String.raw`(?:\s|\\[nrt]|${COMMENT})`;
const INTERPOLATION = String.raw`\$\{[^{}]{1,100}\}`;
const NAME = String.raw`(?:\w|${INTERPOLATION}|#?\{[\w$.]{1,80}\}){1,200}`;
const spaces = (least: number): string => `${SPACE}{${least},400}`;

/** White space, comments and interpolations before the first definition of a string. */
export const LEAD = String.raw`(?:${SPACE}|\\[\r\n]|${INTERPOLATION}){0,400}`;

/** How an operation or a fragment starts, and prose or SQL does not. Ruby's client leaves a fragment's name out. */
export const NAMED_START =
  String.raw`(?:query|mutation|subscription)(?:${spaces(1)}${NAME}(?: ${INTERPOLATION})?)?${spaces(0)}(?:\{|\(${spaces(0)}\\?\$|@\w)` +
  `|fragment(?:${spaces(1)}${NAME})?${spaces(1)}on${spaces(1)}${NAME}${spaces(0)}[{@]`;

/** The same after a description. */
export const DESCRIBED_START = String.raw`(?:"""(?:[^"]|"(?!"")){0,2000}"""|"[^"\n]{1,400}")${spaces(0)}(?:${NAMED_START})`;

const NO_MESSAGE = String.raw`(?!\s*\w+\s*,\s*(?:plural|select|selectordinal)\b)`;
const FIRST_FIELDS = String.raw`(?:[A-Za-z_]|\.\.\.|${INTERPOLATION}:)(?:[\w,:@]|\.\.\.|${SPACE}){0,200}`;

/** A query without its keyword, which has selections, arguments or fragments. Messages for translation look much the same. */
export const SHORTHAND_START = String.raw`\{${NO_MESSAGE}${spaces(0)}${FIRST_FIELDS}(?:[({]|\}${spaces(0)}fragment\s)`;

export const TYPE_START = String.raw`"""|(?:extend\s+)?(?:(?:${TYPE_KEYWORDS})\s+@?\w|schema\s*[{@])`;
