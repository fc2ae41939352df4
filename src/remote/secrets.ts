import { MASK, maskQuery } from '../core/addresses.js';
import { escapeRegExp } from '../core/regexp.js';
import { oneLine, stripControlCodes } from '../core/text.js';

/** A shorter value, such as a version number, is hidden only where it stands as a word of its own. */
const DISTINCT_LENGTH = 8;
/** A server may quote only the start of a token. This much of one is taken as such a quote. */
const PREFIX_LENGTH = 12;

/** The ways in which a server may repeat a value: whole or one part of it, as it is or escaped. */
function spellingsOf(value: string): string[] {
  const afterScheme = /^\S+\s+(\S+)$/.exec(value)?.[1] ?? '';
  const parts = value.split(/[\s;,="]+/).filter((part) => part.length >= DISTINCT_LENGTH);
  return [value, afterScheme, ...parts].flatMap((text) => [
    text,
    encodeURIComponent(text.toWellFormed()),
    JSON.stringify(text).slice(1, -1),
    JSON.stringify(text).slice(1, -1).replaceAll('/', '\\/'),
    text.replace(/[/+=]/g, (sign) => `&#x${sign.charCodeAt(0).toString(16).toUpperCase()};`),
    text.replaceAll('/', '&#x2F;'),
  ]);
}

/** The credentials of a request. Servers quote tokens that they refuse, so all their text is masked here. */
export class Secrets {
  readonly #pattern: RegExp | undefined;

  constructor(values: readonly string[]) {
    const spellings = [...new Set(values.flatMap(spellingsOf))].filter((text) => text !== '');
    const whole = spellings
      .sort((a, b) => b.length - a.length)
      .map((text) =>
        text.length < DISTINCT_LENGTH ? `(?<!\\w)${escapeRegExp(text)}(?!\\w)` : escapeRegExp(text),
      );
    const starts = spellings
      .filter((text) => text.length > 2 * PREFIX_LENGTH && /^[\w.+=-]+$/.test(text))
      .map((text) => `${escapeRegExp(text.slice(0, PREFIX_LENGTH))}[\\w.+=-]*`);
    this.#pattern = whole.length > 0 ? new RegExp([...whole, ...starts].join('|'), 'g') : undefined;
  }

  hide(text: string): string {
    return this.#pattern ? text.replace(this.#pattern, MASK) : text;
  }

  /** A server's text on one line, with secrets masked. It is shortened last, so that no half of a secret remains. */
  quote(text: string, maxLength = 300): string {
    return oneLine(this.hide(stripControlCodes(text.slice(0, 64 * 1024))), maxLength);
  }

  /** A URL for messages: without credentials, and without its query's values, which are often keys. */
  showUrl({ origin, pathname, search }: URL): string {
    return `${origin}${this.quote(pathname + maskQuery(search), 200)}`;
  }
}
