import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { checkJsonDepth } from '../core/json/depth.js';
import { markNumbers } from '../core/json/exact-numbers.js';
import { parseJson } from '../core/json/text.js';
import { TextFile } from '../core/text-file.js';
import { findFile, namedFile } from './files/input-file.js';
import { readStdin } from './files/stdin.js';
import type { Workspace } from './workspace.js';

/** A JSON object, or what names one: JSON text, a file, or `-` for standard input. */
export type JsonArgument = string | Readonly<Record<string, unknown>>;

/** The object that a flag gives, with its numbers marked. Errors never quote a `secret` one. */
export async function readJsonArgument(
  workspace: Workspace,
  flag: string,
  given: JsonArgument,
  { secret = false } = {},
): Promise<Readonly<Record<string, unknown>>> {
  if (typeof given !== 'string') return given;
  const file = await textOf(workspace, flag, given, secret);
  const help = 'Give a JSON object, as in \'{"name": "value"}\', or a file that holds one.';
  try {
    parseJson(file);
  } catch (error) {
    if (!secret || !(error instanceof GqltError)) throw error;
    throw new GqltError(`${file.label} is not valid JSON.`, {
      place: { ...error.place, excerpt: undefined },
      help,
    });
  }
  const value: unknown = JSON.parse(markNumbers(file.text));
  if (!isRecord(value))
    throw new GqltError(`${file.label} is not a JSON object.`, { place: file.place, help });
  checkJsonDepth(value, file.label);
  return value;
}

async function textOf(workspace: Workspace, flag: string, given: string, secret: boolean): Promise<TextFile> {
  if (given === '-') return (await readStdin(workspace)).readText();
  // A secret that names no file is taken as text, since the error for a missing file would repeat it.
  const isText = /^\s*[{[]/.test(given) || (secret && /[:=\s]/.test(given) && !findFile(workspace, given));
  return isText
    ? new TextFile(given, { label: `The value of ${flag}` })
    : namedFile(workspace, given).readText();
}
