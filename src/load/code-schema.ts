import { GqltError } from '../core/errors.js';
import type { SchemaPart } from '../schema/parse-sdl.js';
import type { InputFile } from './files/input-file.js';

/** Reads the type definitions in a JavaScript or TypeScript file, without running it. */
export async function readSchemaInCode(file: InputFile): Promise<SchemaPart[]> {
  throw new GqltError(`${file.label} is code, and schemas in code are not supported yet.`);
}
