import { defineCode } from '../../core/codes.js';
import { FileSource } from '../../core/source.js';
import { MANIFEST_FORMAT } from '../../documents/extract/manifest.js';
import type { Unchecked } from '../../documents/unchecked.js';
import type { InputFile } from '../files/input-file.js';

export const unreadJson = defineCode(
  'unread-json',
  'warning',
  'A JSON file that a glob matched holds operations, but is no persisted-query manifest.',
);

const SPACE = String.raw`(?:\s|\\[nrt])`;
/** The start of a JSON string that holds an operation or a fragment. */
const DEFINITION = new RegExp(
  String.raw`"${SPACE}{0,200}(?:(?:query|mutation|subscription)(?:${SPACE}{1,200}\w{1,200})?${SPACE}{0,200}(?:\{|\(${SPACE}{0,200}\$|@\w)|fragment \w{1,200} on |\{${SPACE}{0,200}\w{1,200}${SPACE}{0,200}[{(])`,
);

function mapsIdsToDocuments(text: string): boolean {
  try {
    const json: unknown = JSON.parse(text);
    if (typeof json !== 'object' || json === null || Array.isArray(json)) return false;
    return Object.values(json).every((value) => typeof value === 'string' && DEFINITION.test(`"${value}`));
  } catch {
    // The caller reports the file as unchecked.
    return false;
  }
}

/**
 * What to make of a JSON file that a glob matched. Most are settings and hold no GraphQL, so they are no error as a
 * named one would be.
 */
export function judgeJsonFile(input: InputFile): 'manifest' | 'other' | Unchecked {
  const { file } = input.decode();
  if (file.text.includes(MANIFEST_FORMAT)) return 'manifest';
  const first = DEFINITION.exec(file.text);
  if (!first) return 'other';
  if (mapsIdsToDocuments(file.text)) return 'manifest';
  const finding = unreadJson({
    message: `${input.label} holds GraphQL, but is no persisted-query manifest, so it is not checked.`,
    help: 'Save its operations as a manifest or a request log, or leave it out with --ignore.',
    ...file.placeAt(first.index),
    // A saved request may have credentials beside its query.
    excerpt: undefined,
  });
  return { finding, source: new FileSource(file, file.text.replace(/\\[nrt]/g, '  ')) };
}
