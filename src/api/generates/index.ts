import { basename } from 'node:path';
import { GqltError } from '../../core/errors.js';
import { namedFile } from '../../load/files/input-file.js';
import { type CommonOptions, Workspace } from '../../load/workspace.js';
import { GRAPHQL_CONFIG_NAMES } from '../../project/config-names.js';
import { findProjects } from '../../project/find.js';
import type { GeneratedFile } from '../../project/generates.js';
import { LoadedProject } from '../../project/loaded.js';
import { findCodegenConfigs, readCodegenEntry } from '../../project/tools/codegen-find.js';
import { type CommandPreparer, commandTargets } from './commands.js';
import { errorOf, type Made, makeTargets, type Target } from './targets.js';

/** What is out of date among some entries of a project's `generates`, and why any cannot be made. Nothing is written. */
export async function findStaleOutputs(
  project: LoadedProject,
  entries: readonly GeneratedFile[],
  prepare: CommandPreparer,
): Promise<Made> {
  return makeTargets(project.workspace, await commandTargets(project, entries, prepare), true);
}

function unseen(entries: readonly GeneratedFile[] | undefined, seen: Set<string>): GeneratedFile[] {
  const fresh = entries?.filter(({ path }) => !seen.has(path)) ?? [];
  for (const { path } of fresh) seen.add(path);
  return fresh;
}

/** Makes or checks every file in `generates`: that of `extensions.gqlt`, or else that of GraphQL Code Generator. */
export async function generateAll(
  options: CommonOptions,
  prepare: CommandPreparer,
  check: boolean,
): Promise<{ written: string[]; unchanged: string[]; error: GqltError | undefined }> {
  const workspace = new Workspace(options);
  const own = (await namesCodegenConfig(workspace)) ? [] : await ownTargets(workspace, prepare);
  const targets = own.length > 0 ? own : await otherTargets(workspace);
  if (targets.length === 0) {
    throw new GqltError('`gqlt codegen` needs <language>, since no config lists files to generate.', {
      help: 'Name one, as in `gqlt codegen ts`, or list the files under `extensions.gqlt.generates`.',
    });
  }
  const made = await makeTargets(workspace, targets, check);
  return { written: made.written, unchanged: made.unchanged, error: errorOf(made, check) };
}

async function namesCodegenConfig(workspace: Workspace): Promise<boolean> {
  const { config } = workspace.options;
  if (config === undefined || GRAPHQL_CONFIG_NAMES.includes(basename(config))) return false;
  return (await readCodegenEntry(namedFile(workspace, config))) !== undefined;
}

async function otherTargets(workspace: Workspace): Promise<Target[]> {
  const configs = await findCodegenConfigs(workspace);
  if (configs.length === 0) return [];
  const { graphqlCodegenTargets } = await import('./graphql-codegen.js');
  return (await Promise.all(configs.map((config) => graphqlCodegenTargets(workspace, config)))).flat();
}

async function ownTargets(workspace: Workspace, prepare: CommandPreparer): Promise<Target[]> {
  const { all, usual } = await findProjects(workspace);
  const projects = [...new Set([usual, ...all])];
  const outputs = projects.flatMap((project) => project.settings().generates ?? []).map(({ path }) => path);
  const seen = new Set<string>();
  const targets: Target[] = [];
  for (const project of projects) {
    const entries = unseen(project.settings().generates, seen);
    if (entries.length === 0) continue;
    const picked = project === usual ? {} : { project: project.name };
    const loaded = new LoadedProject(new Workspace({ ...workspace.options, ...picked, outputs }));
    targets.push(...(await commandTargets(loaded, entries, prepare)));
  }
  return targets;
}
