import { isAbsolute, resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { GqltError } from '../../core/errors.js';
import { listWords } from '../../core/text.js';
import { TextFile } from '../../core/text-file.js';
import type { HttpOptions } from '../../remote/options.js';
import { uniteImported } from '../../schema/imported.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import { readSchemaText, type TextOptions } from '../../schema/read-text.js';
import { GRAPHQL_EXTENSIONS, hasExtension, SCRIPT_EXTENSIONS } from '../files/extensions.js';
import type { InputFile } from '../files/input-file.js';
import { type Match, matchFiles } from '../files/match.js';
import { httpOptionsFor } from '../origins.js';
import {
  isInlineSdl,
  isUrl,
  looksLikeAddress,
  MODULE_PREFIX,
  type SchemaPointer,
  splitNegations,
} from '../pointer.js';
import { guardedWorkspace } from '../unasked.js';
import type { Workspace } from '../workspace.js';

export interface ReadOptions extends TextOptions {
  /** How to talk to an endpoint, in place of the workspace's own options. */
  http?: HttpOptions;
}

/** Something to read a schema from: what a path or a URL names, or a schema that the caller has built. */
export type Source = SchemaPointer | { built: GraphQLSchema };

/** What one source holds: a part for each file, template or reply that defines anything. */
export type SourceParts = SchemaPart[];

export async function readSchemaFile(input: InputFile, options: TextOptions = {}): Promise<SchemaPart[]> {
  if (!hasExtension(input.path, SCRIPT_EXTENSIONS)) return readWithImports(input, options);
  const { readSchemaInCode } = await import('./in-code.js');
  return uniteImported([await readSchemaInCode(input, (file) => readWithImports(file, options))]).flat();
}

async function readWithImports(input: InputFile, options: TextOptions): Promise<SchemaPart[]> {
  const decoded = input.decode();
  const part = readPlainFile(decoded, options);
  if (part.readFrom !== 'sdl' || !/#[ \t]*import/.test(decoded.file.text)) return [part];
  const { importedBy } = await import('./import-lines.js');
  return uniteImported([[part, ...(await importedBy(input, part, decoded.file))]]).flat();
}

/**
 * SDL or a reply that was saved under a script's extension. It is tried only when there is no other file, since
 * in a glob a TypeScript file of enums and interfaces would pass for SDL.
 */
function readMisnamedFile(input: InputFile, options: TextOptions): SchemaPart[] {
  try {
    return [readPlainFile(input.decode(), options)];
  } catch (error) {
    if (error instanceof GqltError) return [];
    throw error;
  }
}

function readPlainFile({ file, repairs }: ReturnType<InputFile['decode']>, options: TextOptions): SchemaPart {
  const part = readSchemaText(file, options);
  return { ...part, repairs: [...repairs, ...part.repairs] };
}

/** Reads each source in turn. A file that two of them match is read once, and defining nothing is an error. */
export async function readSources(
  given: Workspace,
  sources: readonly Source[],
  options: ReadOptions = {},
): Promise<SourceParts[]> {
  const { wanted, unwanted } = splitNegations(
    sources.flatMap((each) => ('source' in each ? each.source : [])),
  );
  const workspace = guardedWorkspace(
    given,
    sources.filter((each) => 'source' in each),
  );
  const files = new Map<string, InputFile>();
  const http = options.http ?? httpOptionsFor(workspace, wanted);

  const readFiles = async (pointer: SchemaPointer): Promise<SourceParts> => {
    const parts: SchemaPart[] = [];
    const matched = await matchSchemaFiles(workspace, pointer, unwanted);
    for (const file of matched.filter(({ label }) => !files.has(label))) {
      files.set(file.label, file);
      await workspace.progress(`Reading ${file.label}`);
      parts.push(...(await readSchemaFile(file, options)));
      const isOnlyFile = wanted.length === 1 && matched.length === 1;
      if (isOnlyFile && parts.length === 0) parts.push(...readMisnamedFile(file, options));
    }
    return parts;
  };

  const read: SourceParts[] = [];
  for (const each of sources) {
    if ('built' in each) {
      const { readBuiltSchema } = await import('../../schema/read-built.js');
      read.push([readBuiltSchema(each.built)]);
    } else if (isUrl(each.source)) {
      const { readUrl } = await import('./url.js');
      read.push([await readUrl(workspace, each, http, options)]);
    } else if (each.source.startsWith(MODULE_PREFIX)) {
      const { readModuleSchema } = await import('./module.js');
      read.push(await readModuleSchema(workspace, each));
    } else if (isInlineSdl(each)) {
      read.push([
        readSchemaText(new TextFile(each.source, { label: `the SDL in ${each.place?.file}` }), options),
      ]);
    } else if (wanted.includes(each.source)) {
      read.push(await readFiles(each));
    }
  }
  if (!read.some(holdsSchema)) throw explainNoDefinitions([...files.values()]);
  return uniteImported(read);
}

/** A short reply that lists no abstract type defines nothing, and is still an answer. */
export function holdsSchema(parts: readonly SchemaPart[]): boolean {
  return parts.some((part) => part.definitions.length > 0 || part.readFrom === 'introspection');
}

async function matchSchemaFiles(
  workspace: Workspace,
  pointer: SchemaPointer,
  ignore: string[],
): Promise<InputFile[]> {
  const { source, base, place, written } = pointer;
  const globExtensions = [...GRAPHQL_EXTENSIONS, ...SCRIPT_EXTENSIONS];
  const match = await matchFiles(workspace, source, {
    extensions: GRAPHQL_EXTENSIONS,
    globExtensions,
    base,
    ignore,
    // Generated parts of a schema are often ignored, and the tools that a config was written for load them.
    takesIgnored: place !== undefined,
    // The usual error would print a value from a `.env` file.
    mayBeMissing: written !== undefined,
  }).catch((error: unknown) => {
    if (!(error instanceof GqltError) || !place || error.place.file !== undefined) throw error;
    if (written !== undefined && looksLikeAddress(source)) {
      const help = 'Start a URL with http:// or https://.';
      throw new GqltError(`${written} is no HTTP URL and no file.`, { help, place });
    }
    throw new GqltError(error.message, { help: error.help, place, cause: error });
  });
  if (match.files.length === 0 && match.kind !== 'file')
    throw await explainNoMatch(workspace, pointer, match.kind);
  return match.files;
}

async function explainNoMatch(
  workspace: Workspace,
  { source, base = workspace.cwd, written, place }: SchemaPointer,
  kind: Match['kind'],
): Promise<GqltError> {
  // A config that is code often makes its paths absolute.
  const shown = written ?? (place && isAbsolute(source) ? workspace.display(source) : source);
  if (kind === 'glob') {
    const { adviceIfIgnored } = await import('../files/gitignore.js');
    const advice = place && adviceIfIgnored(workspace, resolve(base, source));
    return new GqltError(`No file matches ${shown}.`, {
      place,
      help: advice ?? 'Check the pattern, and the folder that it starts from.',
    });
  }
  return new GqltError(`The folder ${shown} holds no ${listWords(GRAPHQL_EXTENSIONS, 'or')} file.`, {
    place,
    help: 'For files with another extension, name them or use a glob.',
  });
}

function explainNoDefinitions(files: readonly InputFile[]): GqltError {
  const [only, second] = files;
  const help = 'Name the schema itself: SDL, an introspection result or a URL.';
  if (!only)
    return new GqltError('No file is left to read.', {
      help: `A \`!pattern\` only leaves files out. ${help}`,
    });
  if (second) return new GqltError(`None of the ${files.length} files defines a type.`, { help });

  const place = { file: only.path, revision: only.revision };
  if (hasExtension(only.path, SCRIPT_EXTENSIONS) && only.revision === undefined) {
    return new GqltError(`${only.label} defines no type in its text, and gqlt does not run it unasked.`, {
      place,
      help: `If it builds the schema in code, name it as \`${MODULE_PREFIX}${only.path}\` to run it.`,
    });
  }
  if (only.readText().text.trim() !== '') {
    return new GqltError(`${only.label} defines no type, so it is no schema.`, { place, help });
  }
  return new GqltError(`${only.label} is empty, so it is no schema.`, {
    place,
    help: 'A shell empties a file before the command runs that `>` sends to it. Save the schema again, with -o.',
  });
}
