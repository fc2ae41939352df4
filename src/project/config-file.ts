import { dirname, extname } from 'node:path';
import { isRecord } from '../core/collections.js';
import { GqltError, messageOf } from '../core/errors.js';
import { type Place, withoutExcerpt } from '../core/finding.js';
import { parseJson } from '../core/json/text.js';
import { placeOfKeys } from '../core/key-places.js';
import { oneLine } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import { hasExtension, SCRIPT_EXTENSIONS } from '../load/files/extensions.js';
import type { InputFile } from '../load/files/input-file.js';
import { runScript } from '../load/script.js';

const HELP = 'Correct the config, or name the schema on the command line.';

/** The keys that lead to a value in a config. */
export type KeyPath = readonly string[];

/** A config file that was read, of gqlt's own or of another tool. */
export interface ConfigFile {
  /** As findings show it. */
  file: string;
  /** The absolute path of its folder. */
  root: string;
  value: unknown;
  /** Where the last of these keys is written, or a value after it. There is no excerpt, since a line may hold a token. */
  placeOf(keys: KeyPath, value?: string): Place;
  /** For a script that was not run and that may be: how to ask for that. */
  howToRun?: string;
}

/** Reads a config in the format that its extension names. With no extension it is YAML, which covers JSON. */
export async function readConfigFile(input: InputFile): Promise<ConfigFile> {
  const file = input.readText();
  const value = await parseConfig(input, file);
  const root = dirname(input.absolutePath);
  return { file: input.path, root, value, placeOf: (keys, text) => placeOfKeys(file, keys, text) };
}

async function parseConfig(input: InputFile, file: TextFile): Promise<unknown> {
  try {
    if (hasExtension(input.path, SCRIPT_EXTENSIONS)) return await runScript(input, { defaultOnly: true });
    if (extname(input.path) === '.json') return parseJson(file);
    if (extname(input.path) === '.toml') return await parseToml(file);
    const { parseYaml } = await import('./config-yaml.js');
    return parseYaml(file);
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    // No code frame and no quotation: the line may hold a token.
    const place = withoutExcerpt(error.place);
    throw new GqltError(error.message.replace(/: unexpected `.*/s, '.'), { place, help: HELP });
  }
}

async function parseToml(file: TextFile): Promise<unknown> {
  const { parse } = await import('smol-toml');
  try {
    return parse(file.text);
  } catch (error) {
    const line = isRecord(error) && typeof error.line === 'number' ? error.line : undefined;
    const [cause = ''] = messageOf(error)
      .replace(/^Invalid TOML document: /, '')
      .split('\n');
    throw new GqltError(`${file.label} is not valid TOML: ${oneLine(cause)}.`, {
      place: { ...file.place, line },
    });
  }
}
