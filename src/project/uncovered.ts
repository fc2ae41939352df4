import { defineCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import { hasExtension } from '../load/files/extensions.js';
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

/** Nobody writes a script whose first line is this long. */
const BUNDLE_LINE_LENGTH = 2000;

function isBundle(file: InputFile): boolean {
  if (!hasExtension(file.path, ['.js', '.mjs', '.cjs'])) return false;
  const start = file.decode().file.text.slice(0, BUNDLE_LINE_LENGTH);
  return start.length === BUNDLE_LINE_LENGTH && !start.includes('\n');
}

/** The paths of those of some files that hold operations or fragments. Generated files and bundles only repeat others. */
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
  const written = [...operations, ...fragments].filter(({ generated }) => !generated);
  const holders = new Set(written.map(({ place }) => place.file));
  return files.filter((file) => holders.has(file.path) && !isBundle(file)).map(({ path }) => path);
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
