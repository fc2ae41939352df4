import { join } from 'node:path';
import type { DocumentFiles } from '../load/documents/files.js';
import { findFile } from '../load/files/input-file.js';
import { sourcesOf } from '../load/schema/index.js';
import type { Workspace } from '../load/workspace.js';
import { foldersToSearch, isInside } from './config-names.js';
import { namedDocumentFiles, shareOf } from './document-files.js';
import { folderProjects, homeProjects, projectsOf } from './find.js';
import { listsDocuments, type Projects, type Share } from './model.js';
import type { ProjectRequest } from './request.js';

/** The projects that a run is about, each with the files that fall to it. */
export interface Sharing {
  home: Projects;
  shares: Share[];
}

/** Named paths go to the projects that list them, and a path that none lists goes to the usual one. */
async function sharesAt(
  workspace: Workspace,
  request: ProjectRequest,
  { all, usual }: Projects,
  named: DocumentFiles | undefined,
): Promise<Share[]> {
  const listing = all.filter((project) => all.length > 1 && listsDocuments(project));
  if (listing.length === 0)
    return [
      named
        ? { project: usual, files: named }
        : await shareOf(workspace, usual, request, { isOneOfSeveral: false }),
    ];
  const shares: Share[] = [];
  for (const project of listing)
    shares.push(await shareOf(workspace, project, request, { named, isOneOfSeveral: true }));
  if (!named) return shares;

  const taken = new Set(shares.flatMap(({ files }) => files.files));
  const ofUsual = new Set(shares.find(({ project }) => project === usual)?.files.files);
  const files = named.files.filter((file) => ofUsual.has(file) || !taken.has(file));
  return [
    ...shares.filter(({ project }) => project !== usual),
    { project: usual, files: { ...named, files } },
  ];
}

/** Flags that name a config, a project or a schema leave nothing to look for. */
function isPinned({ options }: Workspace, request: ProjectRequest): boolean {
  return (options.config ?? options.project) !== undefined || sourcesOf(request.schema).length > 0;
}

async function shareAround(
  workspace: Workspace,
  request: ProjectRequest,
  home: Projects,
  isWhole: boolean,
): Promise<Sharing> {
  const named = await namedDocumentFiles(workspace, request);
  const shares = await sharesAt(workspace, request, home, named);
  if (isPinned(workspace, request)) return { home, shares };
  const { withNearerConfigs } = await import('./nearer.js');
  // Another tool's config speaks only for its own files, as no config does.
  const search = { workspace, request, home, named, isWhole: isWhole || Boolean(home.usual.isInferred) };
  return { home, shares: await withNearerConfigs(search, shares) };
}

/** Shares the files of a run out among the projects of the working folder and the configs below them. */
export async function shareOut(
  workspace: Workspace,
  request: ProjectRequest,
  isWhole = false,
): Promise<Sharing> {
  return shareAround(workspace, request, await homeProjects(workspace, request), isWhole);
}

/** The same for the package that the working folder is in, if the config above lists none of that package's files. */
export async function shareOutPackage(
  workspace: Workspace,
  request: ProjectRequest,
  { home, shares }: Sharing,
): Promise<Sharing | undefined> {
  const folders = [...foldersToSearch(workspace)].filter((folder) => isInside(folder, home.usual.root));
  if (folders.length === 0 || request.paths?.length || isPinned(workspace, request)) return undefined;
  const { configIn, OTHER_TOOLS } = await import('./tools/index.js');
  for (const folder of folders) {
    const config = await configIn(workspace, folder, OTHER_TOOLS);
    if (!config && !findFile(workspace, join(folder, 'package.json'))) continue;
    const listed = shares
      .filter(({ isNearer }) => !isNearer)
      .flatMap(({ files, elsewhere }) => elsewhere ?? files.files);
    if (listed.some(({ absolutePath }) => isInside(absolutePath, folder))) return undefined;
    const own = config ? projectsOf(config) : folderProjects(workspace, folder, home.usual);
    return shareAround(workspace, request, own, false);
  }
  return undefined;
}
