import { GqltError } from '../core/errors.js';
import { type Place, withoutExcerpt } from '../core/finding.js';
import { parseJson } from '../core/json/text.js';
import { isForeignFile } from '../core/private-text.js';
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
    const start = file.text.length - file.text.trimStart().length;
    const opening = file.text.slice(start, start + OPENING_LENGTH);
    const place = isForeignFile(file) ? withoutExcerpt(file.placeAt(start)) : file.placeAt(start);
    throw (
      recogniseOtherContent(file, opening, place) ??
      recogniseStrayText(file.label, opening, place, error.place) ??
      error
    );
  }
}

function recogniseOtherContent(file: TextFile, opening: string, start: Place): GqltError | undefined {
  const refuse = (content: string, help: string, place = start): GqltError =>
    new GqltError(`${file.label} is ${content}, not a schema.`, { place, help });

  if (/^<[!?a-z]/i.test(opening)) {
    const isXml = opening.startsWith('<?xml') && !/<html/i.test(opening);
    const title = /<title[^<>]*>([^<]+)/i.exec(opening)?.[1];
    const help =
      'A sign-in or error page was probably saved in its place. Check the URL and the credentials.';
    return refuse(`an ${isXml ? 'XML' : 'HTML'} page${title ? ` ("${oneLine(title, 80)}")` : ''}`, help);
  }
  if (opening.startsWith('version https://git-lfs'))
    return refuse('a Git LFS pointer', 'Run `git lfs pull`.');
  if (stripControlCodes(opening).length < opening.replaceAll('\r', '').length * MIN_SHARE_OF_TEXT) {
    return refuse('a binary file', 'If it is compressed, unpack it first.', file.place);
  }
  if (ONE_JSON_STRING.test(file.text.trimStart())) {
    const help = 'If the string holds the schema, save it without the quoting, as `jq -r .` does.';
    return refuse('one quoted string', help);
  }
  return undefined;
}

/** A log line or a server's message, where the schema should start. `fault` is where parsing failed. */
function recogniseStrayText(
  label: string,
  opening: string,
  place: Place,
  fault: Place,
): GqltError | undefined {
  const failsAtOnce = fault.line === place.line && fault.column === place.column;
  // SDL can quote a reply in a description or a comment.
  const before = opening.slice(0, Math.max(opening.search(LATER_JSON), 0));
  const hasJson = before !== '' && (failsAtOnce || !/"|\btype\s|#.*$/.test(before));
  if (!hasJson && !failsAtOnce) return undefined;

  const [line = ''] = (hasJson ? before : opening).split(/[\r\n]/);
  const problem = hasJson
    ? 'has other text before its JSON'
    : 'starts with text that is neither SDL nor JSON';
  const fix = hasJson ? 'Remove' : 'Correct or remove';
  const help = `${fix} that text. If a script printed it, run the script with --silent, or save the schema with -o.`;
  const quote = place.excerpt === undefined ? '' : `: \`${oneLine(line, 80)}\``;
  return new GqltError(`${label} ${problem}${quote}.`, { place, help });
}
