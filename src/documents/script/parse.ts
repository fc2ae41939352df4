import type { Program } from 'oxc-parser';
import { GqltError } from '../../core/errors.js';
import type { TextFile } from '../../core/text-file.js';

/** The whole ESTree program of a JavaScript or TypeScript file. Offsets are those of `file.text`. */
export async function parseProgram(file: TextFile): Promise<Program> {
  const { parseSync } = await import('oxc-parser');
  const lang = /\.[cm]?ts$/i.test(file.path ?? '') ? 'ts' : 'tsx';
  const { program, errors } = parseSync(file.label, file.text, { lang, preserveParens: false });
  const [error] = errors;
  if (!error || program.body.length > 0) return program;
  throw new GqltError(`${file.label} cannot be read as JavaScript or TypeScript: ${error.message}.`, {
    place: file.placeAt(error.labels[0]?.start ?? 0),
    help: 'Correct the syntax at that place.',
  });
}
