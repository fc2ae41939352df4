import { GqltError } from '../core/errors.js';
import { parseJson } from '../core/json.js';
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
const JSON_ON_A_LATER_LINE = /\{\s*"(?:data|__schema|errors|queryType|types)"\s*:/;
/** About a tenth of the bytes of a compressed file are control codes. */
const LEAST_SHARE_OF_TEXT = 0.95;

/** Reads SDL or introspection JSON, told apart by content, and says what the text is if it is neither. */
export function readSchemaText(file: TextFile, options: TextOptions = {}): SchemaPart {
  if (JSON_START.test(file.text)) return readIntrospection(parseJson(file), file, options);
  try {
    return parseSdl(new FileSource(file));
  } catch (error) {
    throw recogniseOtherContent(file) ?? error;
  }
}

function recogniseOtherContent(file: TextFile): GqltError | undefined {
  const { text, label } = file;
  const start = text.length - text.trimStart().length;
  const place = file.placeAt(start);
  const opening = text.slice(start, start + 4096);

  if (/^<[!?a-z]/i.test(opening)) {
    const title = /<title[^<>]*>([^<]+)/i.exec(opening)?.[1];
    return new GqltError(
      `${label} is an HTML page${title ? ` ("${oneLine(title, 80)}")` : ''}, not a schema.`,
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
  if (stripControlCodes(opening).length < opening.replaceAll('\r', '').length * LEAST_SHARE_OF_TEXT) {
    return new GqltError(`${label} is a binary file, not a schema.`, {
      place: file.place,
      help: 'If it is compressed, unpack it first.',
    });
  }
  const jsonStart = opening.search(JSON_ON_A_LATER_LINE);
  if (jsonStart > 0 && !/^(?:"|#|type\s|schema\s)/.test(opening)) {
    const [stray = ''] = opening.slice(0, jsonStart).split(/[\r\n]/);
    return new GqltError(`${label} has other text before its JSON: \`${oneLine(stray, 80)}\`.`, {
      place,
      help: 'Remove that text. If a script printed it, run the script with --silent, or save the schema with -o.',
    });
  }
  return undefined;
}
