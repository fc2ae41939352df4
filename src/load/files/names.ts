import { isUtf8 } from 'node:buffer';

// A file's name need not be UTF-8. Each byte above ASCII in such a name is kept in the path as a lone surrogate, which
// no valid name has, so that the file can be opened again.
const FIRST_SURROGATE = 0xdc00;
const KEPT_BYTE = /([\udc80-\udcff])/gu;

const byteOf = (character: string): number => character.charCodeAt(0) - FIRST_SURROGATE;

export function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const keep = (character: string): string => String.fromCharCode(FIRST_SURROGATE + character.charCodeAt(0));
  return bytes.toString('latin1').replace(/[\x80-\xff]/g, keep);
}

/** The names in a list that git ends with NUL bytes. */
export function decodeNames(list: Buffer): string[] {
  if (isUtf8(list)) return list.toString().split('\0');
  const names = list.toString('latin1').split('\0');
  return names.map((name) => decodeName(Buffer.from(name, 'latin1')));
}

/** A path as the file system takes it. */
export function onDisk(path: string): string | Buffer {
  if (path.isWellFormed()) return path;
  const parts = path.split(KEPT_BYTE);
  return Buffer.concat(parts.map((part, index) => (index % 2 ? Buffer.of(byteOf(part)) : Buffer.from(part))));
}

/** A path for people, in which such a byte reads as `%E9`. */
export function readableName(path: string): string {
  if (path.isWellFormed()) return path;
  return path.replace(KEPT_BYTE, (character) => `%${byteOf(character).toString(16).toUpperCase()}`);
}
