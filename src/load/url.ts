import { GqltError } from '../core/errors.js';
import type { SchemaPart } from '../schema/parse-sdl.js';
import type { SchemaPointer } from './pointer.js';
import type { ReadOptions } from './schema-parts.js';
import type { Workspace } from './workspace.js';

/** Reads the schema of an endpoint, or the schema file that a URL serves. */
export async function readUrl(
  _workspace: Workspace,
  _pointer: SchemaPointer,
  _options: ReadOptions,
): Promise<SchemaPart> {
  throw new GqltError('URL sources are not supported yet.');
}
