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
const SPACE = String.raw`(?:\s|\\[nrt])`;
const NAME = String.raw`(?:\w|[$#]?\{[\w$.]{1,80}\}){1,200}`;
const spaces = (least: number): string => `${SPACE}{${least},200}`;

/** White space, comments and interpolations before the first definition of a string. */
export const LEAD = String.raw`(?:\s|\\[nrt\r\n]|#[^\n]{0,200}\n|\$\{[^{}]{1,100}\}){0,200}`;

/** How an operation or a fragment starts, and prose or SQL does not. */
export const NAMED_START =
  String.raw`(?:query|mutation|subscription)(?:${spaces(1)}${NAME})?${spaces(0)}(?:\{|\(${spaces(0)}\\?\$|@\w)` +
  `|fragment${spaces(1)}${NAME}${spaces(1)}on${spaces(1)}${NAME}${spaces(0)}[{@]`;

/** A query without its keyword, which has selections or arguments. Messages for translation look much the same. */
export const SHORTHAND_START = String.raw`\{(?!\s*\w+\s*,\s*(?:plural|select|selectordinal)\b)${spaces(0)}[A-Za-z_](?:[\s\w,:]|\\[nrt]){0,200}[({]`;

export const TYPE_START = String.raw`"""|(?:extend\s+)?(?:(?:${TYPE_KEYWORDS})\s+@?\w|schema\s*[{@])`;
