import { resolve } from 'node:path';
import { maskAddress } from '../core/addresses.js';
import type { ProjectSummary } from '../core/check-result.js';
import { placeOf } from '../core/source.js';
import { isInlineSdl } from '../load/pointer.js';
import type { Source } from '../load/schema/parts.js';
import type { Workspace } from '../load/workspace.js';
import type { Schema } from '../schema/model.js';
import type { Project } from './model.js';

export type ProjectIdentity = Pick<ProjectSummary, 'name' | 'origin' | 'schema'>;

/** A source as it could be given on the command line, less its credentials. */
export function labelOf(workspace: Workspace, source: Source): string {
  if (!('source' in source)) return '(a GraphQLSchema)';
  if (isInlineSdl(source)) return '(inline SDL)';
  if (source.written !== undefined) return maskAddress(source.written);
  const isPath = source.base !== undefined && !/^(?:\w{2,}:|!|-$)/.test(source.source);
  return isPath ? workspace.display(resolve(source.base ?? '', source.source)) : maskAddress(source.source);
}

/** The one file of a schema that nothing named. */
function fileOf({ types, place }: Schema): string[] {
  const [first] = types.values();
  const file = placeOf(first).file ?? place.file;
  return file === undefined ? [] : [file];
}

/** What a report calls a project. There is no `project` where flags name both the schema and the documents. */
export async function identityOf(
  workspace: Workspace,
  project: Project | undefined,
  sources: readonly Source[],
  loadSchema: () => Promise<Schema>,
): Promise<ProjectIdentity> {
  const labels = sources.map((source) => labelOf(workspace, source));
  const schema = labels.length > 0 ? labels : fileOf(await loadSchema());
  if (!project) return { name: 'default', origin: 'flags', schema };
  const { name, origin } = project;
  return { name, origin: typeof origin === 'string' ? origin : { file: origin.file }, schema };
}
