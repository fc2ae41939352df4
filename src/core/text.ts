/** Orders by code unit, so that no output depends on the locale. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `1 error`, `2 errors`. */
export function plural(count: number, singular: string, many = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : many}`;
}

/** `a`, `a and b`, `a, b and c`; past `max` items, the rest are counted. */
export function listWords(words: readonly string[], conjunction = 'and', max = 10): string {
  const shown = words.length > max ? [...words.slice(0, max), `${words.length - max} more`] : words;
  if (shown.length <= 1) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding escape sequences is the point
const ESCAPE_SEQUENCE = /\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding control characters is the point
const CONTROL_CHARACTER = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Removes whatever could steer a terminal or reorder its text. Tabs and line feeds stay. */
export function stripControlCodes(text: string): string {
  return text.replace(ESCAPE_SEQUENCE, '').replace(CONTROL_CHARACTER, '');
}

/** Text from outside as one short, harmless line, for quoting in a message. */
export function oneLine(text: string, maxLength = 200): string {
  const line = stripControlCodes(text).replace(/\s+/g, ' ').trim();
  if (line.length <= maxLength) return line;
  return `${line.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Decodes the ASCII escapes of a URL's query. Each is padded with spaces, so that offsets stay the same. */
export function withoutUrlEscapes(text: string): string {
  return text.replace(/%([0-7][\dA-F])|\+/gi, (written, hex = '20') =>
    String.fromCharCode(Number.parseInt(hex, 16)).padEnd(written.length),
  );
}
