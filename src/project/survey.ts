import { once } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { withoutIgnored } from '../load/documents/files.js';
import { COMPONENT_EXTENSIONS, GRAPHQL_EXTENSIONS, SCRIPT_EXTENSIONS } from '../load/files/extensions.js';
import type { InputFile } from '../load/files/input-file.js';
import { matchFiles } from '../load/files/match.js';
import type { Workspace } from '../load/workspace.js';
import { announce } from './announce.js';
import { NO_FILES } from './document-files.js';
import { errorOfOne } from './each.js';
import { findMembers, type Member } from './index.js';
import { LoadedProject } from './loaded.js';
import type { ProjectRequest } from './request.js';
import { type Holders, holdersAmong, unlistedAmong } from './uncovered.js';

export interface SurveyedProject {
  name: string;
  loaded: LoadedProject;
  /** A server's project has only a schema. */
  hasDocuments: boolean;
  /** It shares its files out with a config above or below it. */
  isSplit: boolean;
  /** Why its schema, its settings or its documents cannot be loaded. Without one, they are loaded already. */
  error?: GqltError;
}

/** All that a repository holds. */
export interface Survey {
  projects: SurveyedProject[];
  /** The files under the working folder that could hold documents, and that no project lists or excludes. */
  unlisted(): Promise<InputFile[]>;
  /** Those that do hold some. */
  uncovered(): Promise<Holders>;
}

/** Every project of a run, with those that have no documents, and if `isWhole` with the configs below whose files no other lists. */
export async function findAllMembers(
  workspace: Workspace,
  request: ProjectRequest,
  isWhole = true,
): Promise<Member[]> {
  const { home, shares, members } = await findMembers(workspace, request, isWhole);
  const isNamed = Boolean(request.paths?.length);
  const unlisted = home.all.filter(
    (project) => !isNamed && !shares.some((share) => share.project === project),
  );
  const schemaOnly = unlisted.map((project): Member => {
    const share = { project, files: NO_FILES };
    return { share, loaded: new LoadedProject(workspace, request, share), hasDocuments: false };
  });
  // Where several projects list nothing, the usual one only stands for the choice between them.
  const isReal = ({ share, hasDocuments }: Member): boolean => {
    if (share.isNearer) return true;
    if (home.isBare) return hasDocuments || members.length === 1;
    return isNamed || home.all.includes(share.project);
  };
  return [...members.filter(isReal), ...schemaOnly];
}

async function loadErrorOf({ loaded, hasDocuments }: Member): Promise<GqltError | undefined> {
  try {
    await loaded.settings();
    await loaded.schema();
    if (hasDocuments) await Promise.all([loaded.allDocuments(), loaded.clientSchema()]);
    return undefined;
  } catch (error) {
    if (error instanceof GqltError) return error;
    throw error;
  }
}

const READABLE_EXTENSIONS = [...GRAPHQL_EXTENSIONS, ...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS, '.mdx'];

async function findUnlisted(
  workspace: Workspace,
  request: ProjectRequest,
  members: readonly Member[],
): Promise<InputFile[]> {
  // Each project reports the links and submodules that it cannot enter.
  const options = { extensions: READABLE_EXTENSIONS, onUnread: () => undefined };
  const { files } = await matchFiles(workspace, '.', options);
  const unlisted = unlistedAmong(files, members);
  // The code that a page only shows is no document of the app.
  for (const file of unlisted) file.skipsFences = true;
  return withoutIgnored(workspace, unlisted, request.ignore);
}

/**
 * Finds and loads every project of a repository, and says on standard error which were found. One that cannot be
 * loaded has its error, and does not stop the others.
 */
export async function surveyProjects(workspace: Workspace, request: ProjectRequest = {}): Promise<Survey> {
  const members = await findAllMembers(workspace, { paths: undefined, ...request });
  await announce(members.map(({ loaded }) => loaded));
  const projects: SurveyedProject[] = [];
  for (const member of members) {
    const { share, loaded, hasDocuments } = member;
    const isSplit = share.elsewhere !== undefined;
    const error = await loadErrorOf(member);
    projects.push({
      name: share.project.name,
      loaded,
      hasDocuments,
      isSplit,
      error: error && members.length > 1 ? errorOfOne(share.project, error) : error,
    });
  }
  const unlisted = once(() => findUnlisted(workspace, request, members));
  const uncovered = once(async () => holdersAmong(workspace, request, await unlisted()));
  return { projects, unlisted, uncovered };
}
