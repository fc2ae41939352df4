import { type Coverage, measureCoverage } from '../coverage/index.js';
import { type DocumentOptions, type DocumentSource, loadDocuments } from '../load/documents/index.js';
import { loadSchema, type SchemaSource } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';

export interface CoverageOptions extends CommonOptions, DocumentOptions {
  /** Default: the project's. */
  schema?: SchemaSource;
}

/** Which types, fields and arguments of a schema the documents use. With no paths, the project's documents. */
export async function coverage(paths?: DocumentSource, options: CoverageOptions = {}): Promise<Coverage> {
  const workspace = new Workspace(options);
  const documents = await loadDocuments(workspace, paths, { tags: options.tags, ignore: options.ignore });
  const schema = await loadSchema(workspace, options.schema);
  for (const finding of documents.findings) {
    const help = 'What cannot be read is not counted, so more may be in use than is shown.';
    workspace.warn({ ...finding, severity: 'warning', help });
  }
  await workspace.progress('Counting uses');
  return measureCoverage(schema, documents);
}
