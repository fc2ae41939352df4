import { LOG_COMMAND, plainText } from './wording.js';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  // An XML attribute would turn these two into spaces, and a CI runner could take a new line for a command.
  '\t': '&#9;',
  '\n': '&#10;',
};

/** Text for an element or a double-quoted attribute of XML or HTML, less the characters that XML forbids. */
export function escapeMarkup(text: string): string {
  const escaped = plainText(text).replace(
    /[&<>"\t\n\ufffe\uffff]/g,
    (character) => ENTITIES[character] ?? '',
  );
  return escaped.replace(LOG_COMMAND, '#&#35;');
}

/** ` name="value"` for each value that is defined. */
export function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeMarkup(String(value))}"`))
    .join('');
}
