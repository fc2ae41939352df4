import type { HttpOptions } from '../../remote/options.js';
import { fetchSchema } from '../../remote/schema/fetch.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import type { TextOptions } from '../../schema/read-text.js';
import { resolveEndpoint } from '../endpoint.js';
import type { SchemaPointer } from '../pointer.js';
import type { Workspace } from '../workspace.js';

/** Reads the schema of an endpoint, or the schema file that a URL serves. */
export async function readUrl(
  workspace: Workspace,
  pointer: SchemaPointer,
  http: HttpOptions,
  { typesOnly }: TextOptions,
): Promise<SchemaPart> {
  workspace.dependsOn({ kind: 'url' });
  const endpoint = resolveEndpoint(workspace, pointer, http);
  await workspace.progress(`Fetching the schema of ${endpoint.label}`);
  return fetchSchema(endpoint, { subgraph: http.subgraph, typesOnly });
}
