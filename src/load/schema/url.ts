import { fetchSchema } from '../../remote/schema/fetch.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import { resolveEndpoint } from '../endpoint.js';
import type { SchemaPointer } from '../pointer.js';
import type { Workspace } from '../workspace.js';
import type { ReadOptions } from './parts.js';

/** Reads the schema of an endpoint, or the schema file that a URL serves. */
export async function readUrl(
  workspace: Workspace,
  pointer: SchemaPointer,
  { http = workspace.options, typesOnly }: ReadOptions,
): Promise<SchemaPart> {
  const endpoint = resolveEndpoint(workspace, pointer, http);
  await workspace.progress(`Fetching the schema of ${endpoint.label}`);
  return fetchSchema(endpoint, { subgraph: http.subgraph, typesOnly });
}
