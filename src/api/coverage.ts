import { type Coverage, measureCoverage } from '../coverage/index.js';
import type { DocumentSource } from '../load/documents/files.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { ProjectOptions } from '../project/request.js';

export interface CoverageOptions extends ProjectOptions {}

/** Which types, fields and arguments of a schema the documents use. With no paths, the project's documents. */
export async function coverage(paths?: DocumentSource, options: CoverageOptions = {}): Promise<Coverage> {
  const workspace = new Workspace(options);
  const project = await loadProject(workspace, { ...options, paths });
  const documents = await project.documents();
  const schema = await project.schema();
  for (const finding of documents.findings) {
    const help = 'What cannot be read is not counted, so more may be in use than is shown.';
    workspace.warn({ ...finding, severity: 'warning', help });
  }
  await workspace.progress('Counting uses');
  return measureCoverage(schema, documents);
}
