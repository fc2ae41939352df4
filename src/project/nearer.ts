import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import { isGenerated } from '../documents/extract/generated.js';
import type { DocumentFiles } from '../load/documents/files.js';
import { hasExtension, SCRIPT_EXTENSIONS } from '../load/files/extensions.js';
import type { InputFile } from '../load/files/input-file.js';
import type { Workspace } from '../load/workspace.js';
import { findConfigsBelow } from './below.js';
import { isInside } from './config-names.js';
import { pipedSchema } from './default-schema.js';
import { NO_FILES, shareOf } from './document-files.js';
import {
  type Config,
  listsDocuments,
  type Project,
  type Projects,
  projectOf,
  type Share,
  schemaPathsOf,
} from './model.js';
import { problemOf } from './problem.js';
import type { ProjectRequest } from './request.js';

export const nearerConfigUnused = defineCode(
  'nearer-config-unused',
  'warning',
  'A config further down cannot be used, so its files are checked as the config above it says.',
);

export interface Search {
  workspace: Workspace;
  request: ProjectRequest;
  /** The projects of the working folder. */
  home: Projects;
  named: DocumentFiles | undefined;
  /** Also take up the configs whose files no other project lists. */
  isWhole: boolean;
}

const pathsOf = (files: readonly InputFile[]): string[] => files.map(({ absolutePath }) => absolutePath);

/** At a top with no config, the share of the files that no config has claimed. */
const isUnclaimed = (home: Projects, { project }: Share): boolean =>
  home.isBare === true && project === home.usual;

/** What a project lists. One whose list cannot be read is taken to mean its whole folder. */
async function claimOf(
  { workspace, request, named }: Search,
  project: Project,
  config: Config,
): Promise<Share> {
  const options = { named, isOneOfSeveral: true };
  const share = await shareOf(workspace, project, request, options);
  if (!share.error) return share;
  const fail = (): never => {
    throw share.error;
  };
  const whole = projectOf({ name: project.name, root: config.root, origin: project.origin, schema: fail });
  return shareOf(workspace, whole, request, options);
}

/** A config that only repeats part of the outer one's schema would lose the rest of it, and the outer one's settings. */
function addsNothing({ workspace }: Search, { project, files }: Share, holder: Share): boolean {
  if (project.client || problemOf(workspace, holder.project)) return false;
  const [held, schema] = [new Set(pathsOf(holder.files.files)), schemaPathsOf(holder.project)];
  const hasSettings = Object.keys(project.settings()).length > 0;
  return (
    !hasSettings &&
    schemaPathsOf(project).every((path) => schema.includes(path)) &&
    pathsOf(files.files).every((path) => held.has(path))
  );
}

/** Types that are generated from a saved introspection. As a project it would pass for the server, and be linted as one. */
function onlyReadsDump(project: Project): boolean {
  return (
    project.isSchemaOnly === true && schemaPathsOf(project).every((path) => hasExtension(path, ['.json']))
  );
}

/** How strictly a repository is checked holds for all of it. Settings that name paths stay with their own project. */
function inheriting(project: Project, outer: Project): Project {
  const settings: Project['settings'] = () => {
    const inherited = Object.entries(outer.settings()).filter(([key]) =>
      ['tags', 'rules', 'accept'].includes(key),
    );
    return { ...Object.fromEntries(inherited), ...project.settings() };
  };
  return { ...project, settings, outer };
}

function warnOfUnused(workspace: Workspace, problem: GqltError, { origin }: Project): void {
  const keeper = origin === 'folder' ? 'the schema above it' : origin.file;
  const message = `${problem.message} Its files are checked with ${keeper}.`;
  workspace.warn(nearerConfigUnused({ message, help: problem.help, ...problem.place }));
}

/** The share of a project below, if it gets one, given the shares of the projects above it. */
async function shareBelow(
  search: Search,
  project: Project,
  config: Config,
  outer: readonly Share[],
): Promise<Share | undefined> {
  const { workspace, home, isWhole } = search;
  const listsNone = project.isSchemaOnly || (config.projects.length > 1 && !listsDocuments(project));
  const claim: Share = listsNone ? { project, files: NO_FILES } : await claimOf(search, project, config);
  const problem = problemOf(workspace, claim.project);
  const own = new Set(pathsOf(claim.files.files).filter((path) => isInside(path, config.root)));
  const configured = outer.filter((share) => !isUnclaimed(home, share));
  const holders = configured.filter(({ files }) => pathsOf(files.files).some((path) => own.has(path)));
  const holder = holders.at(-1);
  if (problem) {
    if (holder) warnOfUnused(workspace, problem, holder.project);
    if (holder || !home.isBare) return undefined;
  } else if (holder) {
    if (holders.every((each) => addsNothing(search, claim, each))) return undefined;
  } else {
    // A config may list files outside its folder, which another config lists too.
    const mayRepeat = claim.files.files.length > 0 || onlyReadsDump(project);
    const isRepeat = mayRepeat && configured.some((each) => addsNothing(search, claim, each));
    if (isRepeat || !(home.isBare || isWhole)) return undefined;
  }
  const heir = inheriting(claim.project, holder?.project ?? home.usual);
  return { ...claim, project: heir, elsewhere: holder?.files.files, isNearer: true };
}

/** What a package has generated repeats its documents, so it is written for that package's schema. */
function isOutputIn(folder: string, file: InputFile): boolean {
  const { path, absolutePath } = file;
  if (!isInside(absolutePath, folder) || !hasExtension(path, SCRIPT_EXTENSIONS)) return false;
  if (isGenerated(path, '')) return true;
  try {
    return isGenerated(path, file.decode().file.text);
  } catch (error) {
    // The project that keeps the file reports why it cannot be read.
    if (error instanceof GqltError) return false;
    throw error;
  }
}

/**
 * The shares of one config's projects. What they list under its folder is removed from those of the outer configs, and
 * so is the generated code there.
 */
async function takeOver(search: Search, config: Config, outer: readonly Share[]): Promise<Share[]> {
  const added: Share[] = [];
  for (const project of config.projects) {
    const share = await shareBelow(search, project, config, outer);
    if (share) added.push(share);
  }
  const listed = new Set(added.flatMap(({ files }) => pathsOf(files.files)));
  const inside = new Set([...listed].filter((path) => isInside(path, config.root)));
  for (const share of outer) {
    const isRest = isUnclaimed(search.home, share);
    const taken = isRest ? listed : inside;
    // The rest is not checked at all, and a file that was named always is.
    const losesOutputs = inside.size > 0 && !isRest && !search.named;
    const kept = share.files.files.filter(
      (file) => !taken.has(file.absolutePath) && !(losesOutputs && isOutputIn(config.root, file)),
    );
    if (kept.length === share.files.files.length) continue;
    // Its operations may spread fragments of the files that it loses.
    share.elsewhere ??= share.files.files;
    share.files = { ...share.files, files: kept };
  }
  return added;
}

/** Adds the projects of the configs below, each of which wins for the files that it lists. */
export async function withNearerConfigs(search: Search, shares: readonly Share[]): Promise<Share[]> {
  const { workspace, request, home, named, isWhole } = search;
  const files = shares.flatMap((share) => share.files.files).filter(({ revision }) => revision === undefined);
  const looksEverywhere = !named && (home.isBare || isWhole);
  const configs = await findConfigsBelow(
    workspace,
    home.usual.root,
    looksEverywhere ? undefined : pathsOf(files),
  );
  if (configs.length === 0 || (home.isBare && (await pipedSchema(workspace, request)))) return [...shares];
  const all = shares.map((share) => ({ ...share }));
  for (const config of configs) all.push(...(await takeOver(search, config, all)));
  return all;
}
