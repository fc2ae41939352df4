import { suggestPolicies } from '../cache/policies/index.js';
import { type PolicyFormat, printPolicies } from '../cache/policies/print.js';
import { listWords, plural } from '../core/text.js';
import {
  type DocumentOptions,
  type DocumentSource,
  findDocumentFiles,
  loadDocuments,
  readDocumentFiles,
} from '../load/documents/index.js';
import { loadSchema, type SchemaSource } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';

export { POLICY_FORMATS, type PolicyFormat } from '../cache/policies/print.js';

export interface CachePoliciesOptions extends CommonOptions, DocumentOptions {
  /** Default: the project's. */
  schema?: SchemaSource;
  /** Default: `ts`. */
  format?: PolicyFormat;
}

/** A starting `typePolicies` for what the operations select. A project that has none gets one for its whole schema. */
export async function cachePolicies(
  source?: DocumentSource,
  options: CachePoliciesOptions = {},
): Promise<string> {
  const workspace = new Workspace(options);
  const { tags, ignore, format = 'ts' } = options;
  const schema = await loadSchema(workspace, options.schema);
  const reading = { tags, ignore };
  const documents = source?.length
    ? await loadDocuments(workspace, source, reading)
    : await readDocumentFiles(workspace, await findDocumentFiles(workspace, source, reading), reading);

  await workspace.progress('Working out the policies');
  const { suggestions, remaining, skipped } = suggestPolicies(schema, documents, format);
  for (const warning of skipped) workspace.warn(warning);
  if (remaining.length > 0) {
    const coordinates = listWords(
      remaining.flatMap(({ coordinate }) => coordinate ?? []),
      'and',
      5,
    );
    workspace.warn({
      code: 'losses-remain',
      severity: 'warning',
      message: `These policies leave ${plural(remaining.length, 'error')} that no policy can safely cure: ${coordinates}.`,
      help: 'Run `gqlt cache lint` with them to see what to select.',
    });
  }
  return printPolicies(suggestions, format);
}
