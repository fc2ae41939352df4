import { defineCode } from '../../core/codes.js';
import { decodeText } from '../../core/decode.js';
import { FileSource } from '../../core/source.js';
import { LEAD, NAMED_START, SHORTHAND_START } from '../../documents/extract/keywords.js';
import { MANIFEST_FORMAT } from '../../documents/extract/manifest.js';
import type { Unchecked } from '../../documents/unchecked.js';
import { hasExtension } from '../files/extensions.js';
import type { InputFile } from '../files/input-file.js';

export const unreadJson = defineCode(
  'unread-json',
  'warning',
  'A JSON file holds operations, and is no persisted-query manifest or request log that was named.',
);

/** The start of a JSON string that holds an operation or a fragment. */
const DEFINITION = new RegExp(`"${LEAD}(?:${NAMED_START}|${SHORTHAND_START})`);

const FIRST_VALUE = new RegExp(String.raw`^\s*\{\s*"[^"]{1,400}"\s*:\s*${DEFINITION.source}`);
const LISTS_OPERATIONS = /^\s*\{[^[]*"operations"\s*:\s*\[/;

type Verdict = 'read' | 'other' | Unchecked;

/** Going by the start of its text, which spares reading translations and fixtures to their end. */
export function startsAsManifest(start: string): boolean {
  return FIRST_VALUE.test(start) || LISTS_OPERATIONS.test(start);
}

/** The warning for a manifest that lies among source code. */
export function unnamedManifest({ label, path, revision }: InputFile): Unchecked {
  const finding = unreadJson({
    message: `${label} is a persisted-query manifest, and is not checked since it was not named.`,
    help: 'Name it among the documents, or leave it out with --ignore.',
    file: path,
    revision,
  });
  return { finding };
}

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
 * What to make of a file that a glob matched. Most JSON files are settings and hold no GraphQL, so they are no error as a
 * named one would be.
 */
export function judgeFile(input: InputFile): Verdict {
  if (!hasExtension(input.path, ['.json'])) return 'read';
  const { file } = input.decode();
  if (file.text.includes(MANIFEST_FORMAT)) return 'read';
  const first = DEFINITION.exec(file.text);
  if (!first) return 'other';
  if (mapsIdsToDocuments(file.text)) return 'read';
  const finding = unreadJson({
    message: `${input.label} holds GraphQL, but is no persisted-query manifest, so it is not checked.`,
    help: 'Save its operations as a manifest or a request log, or leave it out with --ignore.',
    ...file.placeAt(first.index),
    // A saved request may have credentials beside its query.
    excerpt: undefined,
  });
  return { finding, source: new FileSource(file, file.text.replace(/\\[nrt]/g, '  ')) };
}

/** The warning for a file of JSON Lines that lies among source code, if it starts as a log of requests does. */
export async function judgeUnnamedLog(input: InputFile): Promise<Verdict> {
  const chunks = input.stream();
  const first = await chunks.next();
  await chunks.return(undefined);
  if (first.done || !DEFINITION.test(decodeText(first.value).text)) return 'other';
  const finding = unreadJson({
    message: `${input.label} looks like a request log, and is not checked since it was not named.`,
    help: 'Name it among the documents, or leave it out with --ignore.',
    file: input.path,
    revision: input.revision,
  });
  return { finding };
}
