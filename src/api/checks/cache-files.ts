// Finds the file that makes a project's InMemoryCache, where no setting names it.
import { dirname, join, resolve } from 'node:path';
import { withoutIgnored } from '../../load/documents/files.js';
import { SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import { findFile, type InputFile } from '../../load/files/input-file.js';
import { matchFiles } from '../../load/files/match.js';
import { foldersUpFrom } from '../../load/files/paths.js';
import { isAtOrInside, isInside, usualSchemaIn } from '../../project/config-names.js';
import type { SurveyedProject } from '../../project/survey.js';
import { exclusionOf } from '../../project/uncovered.js';
import { type CacheFile, cacheIn } from '../cache/files.js';
import type { CheckRun } from './run.js';

/** The scripts in a project's folder that no project lists, unless another project has as good a claim to them. */
async function unlistedScripts(run: CheckRun, own: SurveyedProject): Promise<InputFile[]> {
  const project = await own.loaded.project();
  const listed = new Set<string>();
  const innerRoots: string[] = [];
  for (const each of run.all) {
    const { root } = await each.loaded.project();
    if (each !== own && each.hasDocuments && root === project.root && own.name !== 'default') return [];
    if (isInside(root, project.root)) innerRoots.push(root);
    if (each.error) continue;
    for (const { absolutePath } of (await each.loaded.documentFiles()).files) listed.add(absolutePath);
  }
  const isExcluded = exclusionOf(project);
  const isFree = ({ absolutePath: path }: InputFile): boolean =>
    !run.cacheMentions.rulesOut(path) &&
    isInside(path, project.root) &&
    !listed.has(path) &&
    !isExcluded(path) &&
    !innerRoots.some((root) => isInside(path, root));
  if (isAtOrInside(project.root, run.workspace.cwd)) return (await run.unlisted()).filter(isFree);
  const options = { extensions: SCRIPT_EXTENSIONS, onUnread: () => undefined };
  const { files } = await matchFiles(run.workspace, project.root, options);
  return withoutIgnored(run.workspace, files.filter(isFree), run.options.ignore);
}

/** A folder with its own package or schema, and with none of the project's documents, is another app. */
async function isOfOtherApp(own: SurveyedProject, { file }: CacheFile): Promise<boolean> {
  const { workspace } = file;
  const { root } = await own.loaded.project();
  const holders = [...(await own.loaded.documentsIfAny()).holders].map((path) =>
    resolve(workspace.cwd, path),
  );
  return [...foldersUpFrom(dirname(file.absolutePath))]
    .filter((folder) => isInside(folder, root) && !holders.some((path) => isInside(path, folder)))
    .some((folder) => findFile(workspace, join(folder, 'package.json')) ?? usualSchemaIn(workspace, folder));
}

/** Tests make caches of their own, and so does code that fetches once. A cache with options is the app's. */
export async function findCacheFiles(run: CheckRun, project: SurveyedProject): Promise<InputFile[]> {
  const { client, packages = [] } = await project.loaded.clientHint();
  const hasOwnCache = client === 'relay' || client === 'houdini';
  const isApollo = packages.some((name) => name.includes('apollo'));
  if (hasOwnCache && !isApollo) return [];
  const { root } = await project.loaded.project();
  const search = (files: InputFile[]): CacheFile[] =>
    files.flatMap((file) => (run.cacheMentions.rulesOut(file.absolutePath) ? [] : cacheIn(file, root)));
  const found = search((await project.loaded.documentFiles()).files);
  if (!found.some(({ hasOptions }) => hasOptions)) {
    for (const other of search(await unlistedScripts(run, project)))
      if (!(await isOfOtherApp(project, other))) found.push(other);
  }
  if (found.length === 0 && isApollo) {
    const { filesOfLibraries } = await import('./cache-libraries.js');
    found.push(...search(await filesOfLibraries(run, project)));
  }
  const configured = found.filter(({ hasOptions }) => hasOptions);
  return (configured.length > 0 ? configured : found.slice(0, 1)).map(({ file }) => file);
}
