import { isAscii, isUtf8 } from 'node:buffer';

/** What Windows-1252 has where Latin-1 has the control characters 0x80 to 0x9F. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export interface Decoded {
  text: string;
  /** The bytes were not valid Unicode, so some characters are a guess. The user should hear about it. */
  guessed: boolean;
}

/** UTF-16 shows in its byte order mark or, without one, in the zero half of a first ASCII character. */
export function utf16OrderOf(bytes: Uint8Array): 'little' | 'big' | undefined {
  const [first, second] = bytes;
  if (first === undefined || second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'little';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'big';
  return undefined;
}

/** Turns bytes into text as editors and shells save it: UTF-8 or UTF-16, with or without a byte order mark. */
export function decodeText(bytes: Buffer): Decoded {
  const order = utf16OrderOf(bytes);
  if (order) {
    const pairs = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    const text = (order === 'big' ? pairs.swap16() : pairs).toString('utf16le');
    return { text: withoutMarks(text), guessed: false };
  }
  if (isUtf8(bytes)) return { text: withoutMarks(bytes.toString('utf8')), guessed: false };

  // Text with well-formed multi-byte characters is damaged UTF-8, such as a cut-off download.
  const asUtf8 = bytes.toString('utf8');
  if (/[\u0080-\ufffc]/.test(asUtf8)) return { text: withoutMarks(asUtf8), guessed: true };
  const text = bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
  return { text: withoutMarks(text), guessed: true };
}

/** Whether a file may hold an ASCII word. UTF-16 has a zero byte in each such character, so it must be decoded to tell. */
export function mayHoldWord(bytes: Buffer, word: Buffer): boolean {
  return bytes.includes(word) || utf16OrderOf(bytes) !== undefined;
}

/** The text of `decodeText`, for a search of many files. Most are ASCII, which needs only to be copied. */
export function searchableText(bytes: Buffer): string {
  const isPlain = isAscii(bytes) && utf16OrderOf(bytes) === undefined;
  return isPlain ? bytes.toString('latin1') : decodeText(bytes).text;
}

/** Drops byte order marks at the start, and the end-of-file mark that `copy a+b` appends on Windows. */
function withoutMarks(text: string): string {
  let start = 0;
  while (text.charCodeAt(start) === 0xfeff) start += 1;
  return text.slice(start, text.endsWith('\x1a') ? -1 : undefined);
}
