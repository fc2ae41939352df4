import { hasExtension, SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import type { InputFile } from '../../load/files/input-file.js';
import { readConfigFile } from '../config-file.js';
import { Variables } from '../variables.js';
import { ConfigEntry } from './entry.js';

/** Reads a config of any format and runs nothing. */
export async function readLiterals(input: InputFile): Promise<ConfigEntry> {
  const variables = new Variables(input);
  const config = hasExtension(input.path, SCRIPT_EXTENSIONS)
    ? await (await import('./script.js')).readScriptAsLiterals(input, variables)
    : await readConfigFile(input);
  return new ConfigEntry(config, variables, [], config.value);
}
