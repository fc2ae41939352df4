import { GqltError } from '../core/errors.js';
import { findFile } from '../load/files/input-file.js';
import { isStdinPiped, readStdin } from '../load/files/stdin.js';
import {
  holdsSchema,
  type ReadOptions,
  readSchemaFile,
  readSources,
  type SourceParts,
} from '../load/schema/parts.js';
import type { Workspace } from '../load/workspace.js';
import type { Project } from './model.js';

const USUAL_FILES = ['schema.graphql', 'schema.json'];

/** Reads the schema of a project that names none: a file with a usual name, or else piped input. */
export async function readDefaultSchema(
  workspace: Workspace,
  { origin }: Project,
  options: ReadOptions,
): Promise<SourceParts[]> {
  // An empty one is the file that the shell has just made for this command's own output.
  const usual = USUAL_FILES.find((name) => findFile(workspace, name)?.readBytes().length);
  if (usual) {
    workspace.debug(`Using the schema in ${usual}`);
    return readSources(workspace, [{ source: usual }], options);
  }

  const piped = isStdinPiped() ? await readSchemaFile(await readStdin(workspace), options) : [];
  if (holdsSchema(piped)) return [piped];

  const config = origin === 'folder' ? 'there is no graphql-config' : `${origin.file} names none`;
  throw new GqltError(
    `No schema was named or found: ${config}, and no ${USUAL_FILES.join(' or ')} is here.`,
    {
      help: 'Name a schema file, folder or URL.',
    },
  );
}
