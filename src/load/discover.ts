import { GqltError } from '../core/errors.js';
import { findFile } from './files/input-file.js';
import { isStdinPiped, readStdin } from './files/stdin.js';
import type { LoadOptions } from './schema/index.js';
import { holdsSchema, readSchemaFile, readSources, type SourceParts } from './schema/parts.js';
import type { Workspace } from './workspace.js';

const USUAL_FILES = ['schema.graphql', 'schema.json'];

/** Reads the schema that nobody named: graphql-config's, else a file with a usual name, else piped input. */
export async function discoverSchema(workspace: Workspace, options: LoadOptions): Promise<SourceParts[]> {
  const project = options.project ?? (await workspace.project());
  const configured = project?.schema() ?? [];
  if (configured.length > 0) return readSources(workspace, configured, options);

  // An empty one is the file that the shell has just made for this command's own output.
  const usual = USUAL_FILES.find((name) => findFile(workspace, name)?.readBytes().length);
  if (usual) {
    workspace.debug(`Using the schema in ${usual}`);
    return readSources(workspace, [{ source: usual }], options);
  }

  const piped = isStdinPiped() ? await readSchemaFile(await readStdin(workspace), options) : [];
  if (holdsSchema(piped)) return [{ pointer: { source: '-' }, parts: piped }];

  const config = project ? `${project.file} names none` : 'there is no graphql-config';
  throw new GqltError(
    `No schema was named or found: ${config}, and no ${USUAL_FILES.join(' or ')} is here.`,
    {
      help: 'Name a schema file, folder or URL.',
    },
  );
}
