import { basename } from 'node:path';
import type { Place } from '../../core/finding.js';
import type { InputFile } from '../../load/files/input-file.js';
import type { SchemaPointer } from '../../load/pointer.js';
import { hasMapUnder } from '../config-names.js';
import type { ConfigEntry } from '../literals/entry.js';
import { readLiterals } from '../literals/read.js';
import { type Project, projectOf } from '../model.js';

/** A tool whose config says where a schema and its documents are. */
export interface Tool {
  /** The names of its config files, in its own order of preference. */
  fileNames: readonly string[];
  /** The projects of such a file, read as literals. There are none if the file is not about GraphQL after all. */
  read(input: InputFile): Promise<Project[]>;
}

export const SCRIPT_CONFIG_EXTENSIONS = ['.ts', '.cts', '.mts', '.js', '.cjs', '.mjs'];

/** The whole of a tool's own file, or what a `package.json` has under the tool's key. */
export async function readToolEntry(input: InputFile, key: string): Promise<ConfigEntry | undefined> {
  if (basename(input.path) !== 'package.json') return readLiterals(input);
  const entry = hasMapUnder(input, key) ? (await readLiterals(input)).get(key) : undefined;
  return entry?.isMap ? entry : undefined;
}

/** A project that an entry of a tool's config describes. */
export function toolProject({ config }: ConfigEntry, parts: Partial<Project>): Project {
  const placeOfPath = (pattern: string): Place => config.placeOf([], pattern);
  return projectOf({ root: config.root, origin: { file: config.file }, placeOfPath, ...parts });
}

/** A tool has no schema to fall back on, so an entry with no value is an error. */
export function required(pointers: SchemaPointer[], entry: ConfigEntry): SchemaPointer[] {
  if (pointers.length > 0) return pointers;
  throw entry.refuse(
    'has no value',
    'If it comes from an environment variable, set that. Otherwise name the schema with --schema.',
  );
}

/** The keys of a map whose values are literals all the way down. */
export function literalPartsOf(entry: ConfigEntry): Record<string, unknown> {
  if (!entry.isMap) return {};
  const parts = Object.keys(entry.value as object).map((key) => [key, entry.get(key)] as const);
  return Object.fromEntries(
    parts
      .filter(([, part]) => part.isMap || part.notLiteral().length === 0)
      .map(([key, part]) => [key, part.notLiteral().length === 0 ? part.value : literalPartsOf(part)]),
  );
}
