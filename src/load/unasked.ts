import { GqltError } from '../core/errors.js';
import { refusalOf, type SchemaPointer } from './pointer.js';
import { Workspace } from './workspace.js';

/**
 * The workspace in which to read some sources. If nobody asked for their config, a URL or a module among them is
 * refused before anything is read, and so is a URL that one of their files names, as a `supergraph.yaml` may.
 */
export function guardedWorkspace(workspace: Workspace, pointers: readonly SchemaPointer[]): Workspace {
  const [refusal] = pointers.flatMap((pointer) => refusalOf(pointer) ?? []);
  if (refusal) throw refusal;
  const { place, unasked } = pointers.find((pointer) => pointer.unasked !== undefined) ?? {};
  if (unasked === undefined) return workspace;
  const message = `The schema of ${place?.file} needs a URL, which gqlt does not call unasked.`;
  return new Workspace({ ...workspace.options, offline: new GqltError(message, { place, help: unasked }) });
}
