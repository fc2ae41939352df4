import { GqltError } from '../errors.js';
import { oneLine } from '../text.js';
import type { TextFile } from '../text-file.js';
import { findJsonFault } from './fault.js';

/** Parses a JSON file, or fails with the place and the cause. */
export function parseJson(file: TextFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch (cause) {
    throw explainBadJson(file, cause);
  }
}

function explainBadJson(file: TextFile, cause: unknown): GqltError {
  const end = file.text.trimEnd().length;
  if (end === 0) return new GqltError(`${file.label} is empty, where JSON was expected.`, { cause });

  const fault = findJsonFault(file.text.slice(0, end));
  if (!fault) {
    return new GqltError(`${file.label} is cut off: its JSON ends before it is complete.`, {
      place: file.placeAt(end),
      help: 'Fetch or save the file again.',
      cause,
    });
  }
  const [found = ''] = file.text.slice(fault.start, fault.start + 40).split(/[\r\n]/);
  return new GqltError(`${file.label} is not valid JSON: unexpected \`${oneLine(found)}\`.`, {
    place: file.placeAt(fault.start, fault.end),
    help: 'Correct the text at that place. JSON allows no comments, trailing commas or text around the value.',
    cause,
  });
}

/** `JSON.stringify` leaves these alone, though they can steer a terminal or reorder its text. */
function escapeControls(json: string): string {
  return json.replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Text as a string literal that JSON, JavaScript and GraphQL all read the same way. */
export function quote(text: string): string {
  return escapeControls(JSON.stringify(text));
}

/** JSON as gqlt writes it: indented by two spaces or on one line, with a final line feed. */
export function formatJson(value: unknown, indent: 0 | 2 = 2): string {
  return `${escapeControls(JSON.stringify(value, null, indent))}\n`;
}
