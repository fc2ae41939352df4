export const MASK = '***';

/**
 * From a scheme with at least one slash, or from `user:`, to the last `@` before a host. `git:` and `module:` are
 * sources, and `C:/` is a drive.
 */
const USER_INFO =
  /(\b(?:https?|wss?):[/\\]*|\b[a-z]{2,12}:\/\/|(?:^\W*|\/)(?!git:|module:)(?=\w[^\s/:@]+:|\w?:[^/\\@]))\S*@(?=[\w[])/i;
/** A quotation that was shortened before it reached the `@`. */
const CUT_USER_INFO = /(\b(?:https?|wss?):\/*)[^\s/:@]*:(?!\d*[/…])[^\s@]*(?=…)/i;
/** What follows a `?` is a query if it has a `=`, or if a scheme or a port comes before it. */
const QUERY = /^([^?]*(?::\/|:\d)[^?]*|[^?]*(?=\?.*=))(\?.*)$/;
const CLOSING_PUNCTUATION = '.,:;)"\'`';

/** A URL's query, starting at its `?`, without the values: they are often keys. */
export function maskQuery(query: string): string {
  return query.replace(/([?&])(?:([^&=]*=)[^&]*|[^&]+)/g, `$1$2${MASK}`);
}

/** One address without its credentials and its query's values, however badly it was typed. */
export function maskAddress(address: string): string {
  return address
    .replace(USER_INFO, `$1${MASK}@`)
    .replace(CUT_USER_INFO, `$1${MASK}`)
    .replace(QUERY, (_, start: string, query: string) => start + maskQuery(query));
}

/** Longer words are cut, which bounds the time that the patterns take. */
const MAX_WORD_LENGTH = 2000;

/** A message in which each word that may be an address is masked. Every error and warning passes through here. */
export function maskAddresses(message: string): string {
  if (!/[@?…]/.test(message)) return message;
  return message.replace(/\S+/g, (whole) => {
    if (!/[@?…]/.test(whole)) return whole;
    const word = whole.length > MAX_WORD_LENGTH ? `${whole.slice(0, MAX_WORD_LENGTH)}…` : whole;
    let end = word.length;
    while (end > 0 && CLOSING_PUNCTUATION.includes(word.charAt(end - 1))) end -= 1;
    return maskAddress(word.slice(0, end)) + word.slice(end);
  });
}
