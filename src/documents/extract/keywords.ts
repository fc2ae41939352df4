export const EXECUTABLE_KEYWORDS: readonly string[] = ['query', 'mutation', 'subscription', 'fragment'];

export const TYPE_KEYWORDS = 'type|interface|union|enum|input|scalar|directive|schema|extend';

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

const QUOTE = '[`"\']';
const OPERATION_KEYWORD = '(?:query|mutation|subscription)';
const VARIABLES_START = String.raw`\(${spaces(0)}\$\w+\s*:`;

/** `${kind} Name {`, where the keyword is filled in. */
export const COMPUTED_START = String.raw`\s{0,400}${INTERPOLATION} ${NAME}${spaces(0)}(?:${VARIABLES_START}|${SHORTHAND_START}|\{\s*[a-z]\w*\s*\}\s*${QUOTE})`;

const NEXT_STRING = String.raw`${spaces(0)}${QUOTE}\s*\+\s*(?:[\w$.]{1,80}\s*\+\s*)?${QUOTE}${spaces(0)}`;
const NEXT_ITEM = String.raw`${spaces(0)}${QUOTE}\s*,\s*${QUOTE}${spaces(0)}`;
/** A field with selections or arguments, which may start in one more string. */
const GOES_ON = String.raw`\w+(?::\s?\w+)?\s{0,9}(?:${QUOTE}\s*[+,]\s*${QUOTE}\s{0,9})?(?:\{|\(\w+:)`;
const SPLITS = [
  String.raw`${OPERATION_KEYWORD}(?: \w+)?${NEXT_STRING}(?:\{|${VARIABLES_START})`,
  String.raw`${OPERATION_KEYWORD} \w+${NEXT_ITEM}(?:\{|${VARIABLES_START})`,
  String.raw`\{(?:${NEXT_STRING}|(?<=\[\s{0,40}${QUOTE}\{)${NEXT_ITEM})${GOES_ON}`,
  String.raw`\{\s{0,40}\w+(?:${NEXT_STRING}|${NEXT_ITEM})(?:\{|\(\w+:)`,
];

/** A string that ends before or right after the first brace of an operation, which the next one goes on with. */
export const SPLIT_START = `${spaces(0)}(?:${SPLITS.join('|')})`;

/** A whole string such as `{ ready }`. Without its spaces, it is more often a message to translate. */
export const FLAT_QUERY = String.raw`${spaces(0)}\{${spaces(1)}[A-Za-z_](?:[\w,]|${SPACE}){0,200}\}${spaces(0)}${QUOTE}`;

export const TYPE_START = String.raw`"""|(?:extend\s+)?(?:(?:${TYPE_KEYWORDS})\s+@?\w|schema\s*[{@])`;
