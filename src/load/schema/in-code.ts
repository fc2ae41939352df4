import { GqltError } from '../../core/errors.js';
import { isBlank } from '../../core/parser.js';
import { startsWithTypeDefinition } from '../../documents/extract/document.js';
import { ImportGraph, type LinkedDocument } from '../../documents/resolve/import-graph.js';
import { asImported, unfollowedImport } from '../../schema/imported.js';
import { parseSdl, type SchemaPart } from '../../schema/parse-sdl.js';
import type { InputFile } from '../files/input-file.js';

const LATER_TYPE = /^[ \t]*(?:extend\s+)?type\s+\w+\s*(?:[{@]|implements\b)/m;

/** A template that holds nothing but interpolations may join others. */
function mayGiveTypes({ parsed: { source, unlessLinked }, links }: LinkedDocument): boolean {
  const { body } = source;
  if (isBlank(body)) return links.length > 0 || unlessLinked !== undefined;
  return startsWithTypeDefinition(body) || LATER_TYPE.test(body);
}

function partOf({ parsed: { source, computedAt }, unresolvedImports }: LinkedDocument): SchemaPart {
  if (computedAt) {
    throw new GqltError(`A type definition in ${source.file.label} is filled in when the code runs.`, {
      place: computedAt,
      help: 'gqlt does not run code. Name the running server, or a file that its schema was printed to.',
    });
  }
  const part = parseSdl(source);
  const warnings = unresolvedImports.map(([name = 'a value']) =>
    unfollowedImport({
      message: `These type definitions take in ${name}, which cannot be followed, so what it defines is not read.`,
      help: 'Add the file that defines it to the source, or name the running server.',
      ...source.placeAt(0),
    }),
  );
  return { ...part, repairs: [...part.repairs, ...warnings] };
}

/** Reads the type definitions in a JavaScript or TypeScript file, and those that they interpolate, without running it. */
export async function readSchemaInCode(input: InputFile): Promise<SchemaPart[]> {
  const [file] = await new ImportGraph({ wanted: 'types' }).add([input]);
  if (!file) return [];
  const reached = new Set(file.documents.filter((each) => !each.parsed.unmarked && mayGiveTypes(each)));
  for (const { links } of reached) {
    for (const { document } of links) if (mayGiveTypes(document)) reached.add(document);
  }
  const parts = [...reached].map((document) => ({ part: partOf(document), isOwn: document.file === file }));
  if (!parts.some(({ part }) => part.definitions.length > 0)) return [];
  return parts.map(({ part, isOwn }, index) => {
    if (!isOwn) return asImported(part);
    return index === 0 ? { ...part, repairs: [...file.content.findings, ...part.repairs] } : part;
  });
}
