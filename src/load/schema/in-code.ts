import { GqltError } from '../../core/errors.js';
import { startsWithTypeDefinition } from '../../documents/extract/document.js';
import { extractTemplates } from '../../documents/extract/extract.js';
import { MarkerSearch } from '../../documents/extract/markers.js';
import { parseSdl, type SchemaPart } from '../../schema/parse-sdl.js';
import type { InputFile } from '../files/input-file.js';

const search = new MarkerSearch();

/** Reads the type definitions in a JavaScript or TypeScript file, without running it. */
export async function readSchemaInCode(file: InputFile): Promise<SchemaPart[]> {
  const bytes = file.readBytes();
  if (!search.mayBeIn(bytes)) return [];
  const { templates, findings } = await extractTemplates(file.readText(bytes), file.path, search);
  const definitions = templates.filter(({ source }) => startsWithTypeDefinition(source.body));
  return definitions.map(({ source, computedAt }, index) => {
    if (computedAt) {
      throw new GqltError(`A type definition in ${file.label} is filled in when the code runs.`, {
        place: computedAt,
        help: 'gqlt does not run code. Name the running server, or a file that its schema was printed to.',
      });
    }
    const part = parseSdl(source);
    return index === 0 ? { ...part, repairs: [...findings, ...part.repairs] } : part;
  });
}
