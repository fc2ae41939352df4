import { GqltError } from '../core/errors.js';
import { parseJson } from '../core/json/text.js';
import { FileSource } from '../core/source.js';
import { oneLine, stripControlCodes } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import { readIntrospection } from './introspection/read.js';
import { parseSdl, type SchemaPart } from './parse-sdl.js';

export interface TextOptions {
  /** Only the types and who implements what are needed, so a reply without fields will do. */
  typesOnly?: boolean;
}

/** An object with a quoted key, or a list. SDL never starts so, and an operation has no quote there. */
const JSON_START = /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[{\]"]|$))/;
const LATER_JSON = /\{\s*"(?:data|__schema|errors|queryType|types)"\s*:/;
const ONE_JSON_STRING = /^"[^"\r\n][^\r\n]*"\s*$/;
const OPENING_LENGTH = 4096;
/** About a tenth of the bytes of a compressed file are control codes. */
const MIN_SHARE_OF_TEXT = 0.95;

/** Reads SDL or introspection JSON, told apart by content, and says what the text is if it is neither. */
export function readSchemaText(file: TextFile, options: TextOptions = {}): SchemaPart {
  if (JSON_START.test(file.text)) return readIntrospection(parseJson(file), file, options);
  try {
    return parseSdl(new FileSource(file));
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    throw recogniseOtherContent(file) ?? recogniseStrayText(file, error) ?? error;
  }
}

function recogniseOtherContent(file: TextFile): GqltError | undefined {
  const { text, label } = file;
  const start = text.length - text.trimStart().length;
  const place = file.placeAt(start);
  const opening = text.slice(start, start + OPENING_LENGTH);

  if (/^<[!?a-z]/i.test(opening)) {
    const isXml = opening.startsWith('<?xml') && !/<html/i.test(opening);
    const title = /<title[^<>]*>([^<]+)/i.exec(opening)?.[1];
    return new GqltError(
      `${label} is an ${isXml ? 'XML' : 'HTML'} page${title ? ` ("${oneLine(title, 80)}")` : ''}, not a schema.`,
      {
        place,
        help: 'A sign-in or error page was probably saved in its place. Check the URL and the credentials.',
      },
    );
  }
  if (opening.startsWith('version https://git-lfs')) {
    return new GqltError(`${label} is a Git LFS pointer, not a schema.`, {
      place,
      help: 'Run `git lfs pull`.',
    });
  }
  if (stripControlCodes(opening).length < opening.replaceAll('\r', '').length * MIN_SHARE_OF_TEXT) {
    return new GqltError(`${label} is a binary file, not a schema.`, {
      place: file.place,
      help: 'If it is compressed, unpack it first.',
    });
  }
  if (ONE_JSON_STRING.test(text.slice(start))) {
    return new GqltError(`${label} is one quoted string, not a schema.`, {
      place,
      help: 'If the string holds the schema, save it without the quoting, as `jq -r .` does.',
    });
  }
  return undefined;
}

/** A log line or a server's message, where the schema should start. */
function recogniseStrayText(file: TextFile, { place: fault }: GqltError): GqltError | undefined {
  const { text, label } = file;
  const start = text.length - text.trimStart().length;
  const place = file.placeAt(start);
  const opening = text.slice(start, start + OPENING_LENGTH);
  const jsonStart = opening.search(LATER_JSON);
  const failsAtOnce = fault.line === place.line && fault.column === place.column;
  // SDL can quote a reply in a description or a comment.
  const before = opening.slice(0, Math.max(jsonStart, 0));
  const hasJson = before !== '' && (failsAtOnce || !/"|\btype\s|#.*$/.test(before));
  if (!hasJson && !failsAtOnce) return undefined;

  const [line = ''] = (hasJson ? before : opening).split(/[\r\n]/);
  const stray = `\`${oneLine(line, 80)}\``;
  const ifPrinted = 'If a script printed it, run the script with --silent, or save the schema with -o.';
  if (hasJson) {
    return new GqltError(`${label} has other text before its JSON: ${stray}.`, {
      place,
      help: `Remove that text. ${ifPrinted}`,
    });
  }
  return new GqltError(`${label} starts with text that is neither SDL nor JSON: ${stray}.`, {
    place,
    help: `Correct or remove that text. ${ifPrinted}`,
  });
}
