import { defineCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import type { InputFile } from '../load/files/input-file.js';
import type { Workspace } from '../load/workspace.js';
import { LoadedProject } from './loaded.js';
import { projectOf } from './model.js';
import type { ProjectRequest } from './request.js';

export const uncoveredDocuments = defineCode(
  'uncovered-documents',
  'warning',
  'Some files hold documents, and no project lists them, so they are not checked.',
);

/** The paths of those of some files that hold operations or fragments. */
export async function holdersAmong(
  workspace: Workspace,
  { tags }: ProjectRequest,
  files: InputFile[],
): Promise<string[]> {
  const project = projectOf({ root: workspace.cwd, origin: 'folder' });
  const loaded = new LoadedProject(
    workspace,
    { tags },
    { project, files: { files, patterns: [], areNamed: false } },
  );
  const { operations, fragments } = await loaded.documentsIfAny();
  const holders = new Set([...operations, ...fragments].map(({ place }) => place.file));
  return files.map(({ path }) => path).filter((path) => holders.has(path));
}

/** One warning for them all, if there are any. */
export function uncoveredWarning(paths: readonly string[]): Finding | undefined {
  if (paths.length === 0) return undefined;
  return uncoveredDocuments({
    message: `No project lists ${plural(paths.length, 'file')} with documents: ${listWords(paths, 'and', 5)}.`,
    help: 'Add them to the `documents` of a config, or check them with --schema.',
    file: paths[0],
  });
}
