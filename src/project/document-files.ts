import { GqltError } from '../core/errors.js';
import {
  type DocumentFiles,
  inlineFile,
  matchDocumentFiles,
  withoutIgnored,
  withoutOutputs,
} from '../load/documents/files.js';
import type { InputFile } from '../load/files/input-file.js';
import type { Workspace } from '../load/workspace.js';
import type { Project } from './model.js';
import type { ProjectRequest } from './request.js';

/** The files that a request names, or nothing if it leaves that to the project. */
export async function namedDocumentFiles(
  workspace: Workspace,
  { paths: source = [], inline, ignore }: ProjectRequest,
): Promise<DocumentFiles | undefined> {
  const paths = [source].flat();
  if (paths.length === 0 && inline === undefined) return undefined;
  const files = await withoutIgnored(workspace, await matchDocumentFiles(workspace, paths), ignore);
  if (inline === undefined) return { files, patterns: paths, areNamed: true };
  return {
    files: [inlineFile(workspace, inline), ...files],
    patterns: ['the text', ...paths],
    areNamed: true,
  };
}

export async function documentFilesOf(
  workspace: Workspace,
  project: Project,
  { ignore }: ProjectRequest,
): Promise<DocumentFiles> {
  const listed = project.documents();
  const patterns = listed.length > 0 ? listed : ['.'];
  const files = await matchDocumentFiles(workspace, patterns, {
    base: project.root,
    ignore: project.exclude(),
  });
  const outputs = project.settings().generates?.map(({ path }) => path);
  const sources = withoutOutputs(workspace, files, outputs);
  return { files: await withoutIgnored(workspace, sources, ignore), patterns, areNamed: false };
}

/** The files that a project's `documents` list, of those that are there. */
export function filesListedBy(workspace: Workspace, project: Project): Promise<InputFile[]> {
  const options = { base: project.root, ignore: project.exclude(), mayBeMissing: true };
  return matchDocumentFiles(workspace, project.documents(), options);
}

/** The documents of the projects that list some files. Text that is no file belongs to every project. */
export async function restOfProjects(
  workspace: Workspace,
  files: readonly InputFile[],
  findProjects: () => Promise<readonly Project[]>,
): Promise<InputFile[]> {
  const labels = new Set(files.map(({ label }) => label));
  const isText = labels.has('<inline>') || labels.has('<stdin>');
  const rest: InputFile[][] = [];
  try {
    for (const project of await findProjects()) {
      const members = await filesListedBy(workspace, project);
      if (isText || members.some(({ label }) => labels.has(label))) rest.push(members);
    }
  } catch (error) {
    // The paths were named, so a config that cannot be read must not stop the job.
    if (!(error instanceof GqltError)) throw error;
    workspace.debug(`Not looking for fragments in the rest of the project: ${error.message}`);
  }
  return rest.flat();
}
