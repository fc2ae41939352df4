import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { listWords } from '../core/text.js';
import { explainNoDocuments } from '../load/documents/files.js';
import { sourcesOf } from '../load/schema/index.js';
import type { Workspace } from '../load/workspace.js';
import { findProjects } from './find.js';
import { LoadedProject } from './loaded.js';
import type { Project, Share } from './model.js';
import type { ProjectRequest } from './request.js';
import { type Sharing, shareOut, shareOutPackage } from './shares.js';

export const emptyProject = defineCode(
  'empty-project',
  'warning',
  'One of several projects has no documents.',
);

const namesPaths = ({ paths }: ProjectRequest): boolean => Boolean(paths?.length);

/** A project of a run. One whose files cannot be read counts as having documents, so that its error is seen. */
export interface Member {
  share: Share;
  loaded: LoadedProject;
  hasDocuments: boolean;
}

async function membersOf(
  workspace: Workspace,
  request: ProjectRequest,
  { home, shares }: Sharing,
): Promise<Member[]> {
  const members: Member[] = [];
  const add = async (share: Share): Promise<void> => {
    const loaded = new LoadedProject(workspace, request, share);
    const hasDocuments = await loaded.documentsIfAny().then(
      ({ fileCount }) => fileCount > 0,
      (error: unknown) => error instanceof GqltError || Promise.reject(error),
    );
    members.push({ share, loaded, hasDocuments });
  };
  // At a top with no config, the files that no config below lists have no schema to be checked against.
  const rest =
    home.isBare && !namesPaths(request) ? shares.find(({ project }) => project === home.usual) : undefined;
  for (const share of shares) if (share !== rest) await add(share);
  if (rest && !members.some(({ hasDocuments }) => hasDocuments)) await add(rest);
  return members;
}

/** The projects of a run: those of the package that it is in, if the config above leaves that package out. */
export async function findMembers(
  workspace: Workspace,
  request: ProjectRequest,
  isWhole = false,
): Promise<Sharing & { members: Member[] }> {
  const sharing = await shareOut(workspace, request, isWhole);
  const ofPackage = await shareOutPackage(workspace, request, sharing);
  const members = ofPackage && (await membersOf(workspace, request, ofPackage));
  if (ofPackage && members?.some(({ hasDocuments }) => hasDocuments)) return { ...ofPackage, members };
  return { ...sharing, members: await membersOf(workspace, request, sharing) };
}

/**
 * Each project that has documents to check. Named paths go to the projects that list them, unless a schema is named
 * for them all. A path that no project lists goes to the usual one.
 */
export async function loadProjects(workspace: Workspace, request: ProjectRequest): Promise<LoadedProject[]> {
  const isAllNamed = namesPaths(request) && sourcesOf(request.schema).length > 0;
  if (isAllNamed) return [new LoadedProject(workspace, request)];
  const { home, shares, members } = await findMembers(workspace, request);
  if (shares.length === 1) return members.map(({ loaded }) => loaded);

  const leftOut: Finding[] = [];
  for (const { share, hasDocuments } of namesPaths(request) ? [] : members) {
    if (!hasDocuments && !share.isNearer && !share.elsewhere && !home.isBare)
      leftOut.push(emptyWarning(share.project));
  }
  const rest = shares.find((share) => !members.some((member) => member.share === share));
  if (rest) {
    const { holdersAmong, uncoveredWarning, unlistedAmong } = await import('./uncovered.js');
    const unlisted = unlistedAmong(rest.files.files, members);
    const holders = await holdersAmong(workspace, request, unlisted);
    const warning = uncoveredWarning([...holders.keys()]);
    if (warning) leftOut.push(warning);
  }
  const projects = members.filter(({ hasDocuments }) => hasDocuments).map(({ loaded }) => loaded);
  projects[0]?.leftOut.push(...leftOut);
  if (!request.showsUnchecked || projects.length === 0)
    for (const warning of leftOut) workspace.warn(warning);
  if (projects.length > 0) return projects;
  const searched = shares.map(({ files }) => files);
  throw explainNoDocuments({
    files: searched.flatMap(({ files }) => files),
    patterns: [...new Set(searched.flatMap(({ patterns }) => patterns))],
  });
}

/** At a top with no config, the usual project is the one that the folders below hold. */
async function isBelow(workspace: Workspace, request: ProjectRequest): Promise<boolean> {
  if (sourcesOf(request.schema).length > 0) return false;
  // A config that cannot be read is reported by the part that needs it.
  const home = await findProjects(workspace).catch(() => undefined);
  return (
    home?.isBare === true &&
    (await shareOut(workspace, request)).shares.some(
      ({ isNearer, files }) => isNearer && files.files.length > 0,
    )
  );
}

/** The one project of a job that has one result: that of the named paths, or else the usual one. */
export async function loadProject(workspace: Workspace, request: ProjectRequest): Promise<LoadedProject> {
  if (!namesPaths(request) && !(await isBelow(workspace, request)))
    return new LoadedProject(workspace, request);
  const projects = await loadProjects(workspace, request);
  const [first, second] = projects;
  if (first && !second) return first;

  // Projects may list the same files, and then any that has them all will do.
  const described = await Promise.all(projects.map(describe));
  const allFiles = new Set(described.flatMap(({ files }) => [...files]));
  const complete = described.filter(({ files }) => files.size === allFiles.size);
  const picked = complete.length === 1 ? complete[0] : complete.find(({ name }) => name === 'default');
  if (picked) return picked.loaded;
  const names = described.map(({ name }) => name);
  throw new GqltError(`These documents belong to several projects: ${listWords(names)}.`, {
    help: `Name the paths of one project, or pick one, as in \`--project ${names[0]}\`.`,
  });
}

/** A project's name, and those of its named files that hold documents. */
async function describe(
  loaded: LoadedProject,
): Promise<{ loaded: LoadedProject; name: string; files: Set<string> }> {
  const { operations, fragments, findings } = await loaded.documentsIfAny();
  const places = [...operations, ...fragments].map(({ place }) => place);
  const holders = new Set([...places, ...findings].map(({ file }) => file));
  const paths = (await loaded.documentFiles()).files.map(({ path }) => path);
  const { name } = await loaded.project();
  return { loaded, name, files: new Set(paths.filter((path) => holders.has(path))) };
}

export function emptyWarning({ name, origin }: Project): Finding {
  const message = `The project ${name} has no documents.`;
  return emptyProject({ message, help: 'Check its `documents`.', ...(origin !== 'folder' && origin) });
}
