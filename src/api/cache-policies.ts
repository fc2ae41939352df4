import { describeRemaining, suggestPolicies } from '../cache/policies/index.js';
import { type PolicyFormat, printPolicies } from '../cache/policies/print.js';
import { markedOnly } from '../documents/unmarked.js';
import type { DocumentSource } from '../load/documents/files.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { ProjectOptions } from '../project/request.js';

export { POLICY_FORMATS, type PolicyFormat } from '../cache/policies/print.js';

export interface CachePoliciesOptions extends ProjectOptions {
  /** Default: `ts`. */
  format?: PolicyFormat;
}

/** A starting `typePolicies` for what the operations select. A project that has none gets one for its whole schema. */
export async function cachePolicies(
  source?: DocumentSource,
  options: CachePoliciesOptions = {},
): Promise<string> {
  const workspace = new Workspace(options);
  const { format = 'ts' } = options;
  const project = await loadProject(workspace, { ...options, paths: source });
  const schema = await project.schema();
  const documents = await (source?.length ? project.documents() : project.documentsIfAny().then(markedOnly));

  await workspace.progress('Working out the policies');
  const { suggestions, remaining, skipped } = suggestPolicies(schema, documents, format);
  for (const warning of skipped) workspace.warn(warning);
  if (remaining.length > 0) workspace.warn(describeRemaining(remaining));
  return printPolicies(suggestions, format);
}
