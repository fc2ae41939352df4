import { extname } from 'node:path';
import { isRecord } from '../../core/collections.js';
import { GqltError, messageOf } from '../../core/errors.js';
import { parseJson } from '../../core/json/text.js';
import { oneLine } from '../../core/text.js';
import type { TextFile } from '../../core/text-file.js';
import { hasExtension, SCRIPT_EXTENSIONS } from '../files/extensions.js';
import type { InputFile } from '../files/input-file.js';
import { runScript } from '../script.js';
import { maskVariables, unmaskVariables } from './variables.js';

const HELP = 'Correct the config, or name the schema on the command line.';

/** What a config file holds, by the format that its extension names. With none it is YAML, which covers JSON. */
export async function readConfigFile(input: InputFile): Promise<unknown> {
  const file = input.readText();
  try {
    if (hasExtension(input.path, SCRIPT_EXTENSIONS)) return await runScript(input, { defaultOnly: true });
    if (extname(input.path) === '.json') return parseJson(file);
    return await (extname(input.path) === '.toml' ? parseToml(file) : parseYaml(file));
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    // No code frame and no quotation: the line may hold a token.
    const { excerpt: _, ...place } = error.place;
    throw new GqltError(error.message.replace(/: unexpected `.*/s, '.'), { place, help: HELP });
  }
}

async function parseYaml(file: TextFile): Promise<unknown> {
  const { parseDocument, visit, YAMLError } = await import('yaml');
  try {
    // YAML takes a lone carriage return for a line end, but this parser does not.
    const text = maskVariables(file.text.replace(/\r(?!\n)/g, '\n'));
    const document = parseDocument(text, { merge: true, prettyErrors: false, logLevel: 'error' });
    if (document.errors[0]) throw document.errors[0];
    visit(document, {
      Scalar(_, scalar) {
        if (typeof scalar.value === 'string') scalar.value = unmaskVariables(scalar.value);
      },
    });
    return document.toJS();
  } catch (error) {
    const place = error instanceof YAMLError ? file.placeAt(error.pos[0]) : file.place;
    const [cause = ''] = messageOf(error).split(/: ["']/);
    throw new GqltError(`${file.label} is not valid YAML: ${oneLine(cause)}.`, { place });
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
