import { relative, resolve } from 'node:path';
import { CheckFailure, GqltError } from '../../core/errors.js';
import type { Finding, Place } from '../../core/finding.js';
import type { CommonOptions } from '../../load/workspace.js';
import type { GeneratedFile } from '../../project/generates.js';
import type { LoadedProject, LoadedProjectOption } from '../../project/loaded.js';
import type { MadeText, Target } from './targets.js';

/** The command of an entry, with its flags checked. */
export interface PreparedCommand {
  /** It names no input of its own, and can take a project that is loaded already. */
  takesLoadedProject: boolean;
  run(options: CommonOptions & LoadedProjectOption): Promise<MadeText>;
}

/** Only the command line knows the commands and their flags, so it hands this down as `context.prepareCommand`. */
export type CommandPreparer = (entry: GeneratedFile) => Promise<PreparedCommand>;

/** The targets of some entries of a project's `generates`. */
export async function commandTargets(
  first: LoadedProject,
  entries: readonly GeneratedFile[],
  prepare: CommandPreparer,
): Promise<Target[]> {
  const { origin } = await first.project();
  let project = first;
  return entries.map((entry) => ({
    path: entry.path,
    place: origin === 'folder' ? {} : origin,
    project: async () => project,
    async make() {
      const made = await runCommand(await prepare(entry), entry.path, project);
      // What was loaded from a file that is about to be replaced must be loaded again.
      if (project.workspace.options.inputs?.read.has(entry.path)) project = project.with({});
      return [{ ...made, path: entry.path }];
    },
  }));
}

async function runCommand(
  command: PreparedCommand,
  output: string,
  loaded: LoadedProject,
): Promise<MadeText> {
  const { workspace } = loaded;
  if (command.takesLoadedProject) return command.run({ ...workspace.options, output, loaded });

  // The entry's paths start from its config, and the places of findings from the working folder.
  const { root, name } = await loaded.project();
  const moved = <Item extends Place>(item: Item): Item =>
    item.file === undefined ? item : { ...item, file: workspace.display(resolve(root, item.file)) };
  const shown = (finding: Finding): Finding => ({ ...moved(finding), related: finding.related?.map(moved) });
  const { config, project } = workspace.options;
  try {
    const made = await command.run({
      ...workspace.options,
      cwd: root,
      config: config && resolve(workspace.cwd, config),
      project: name === 'default' ? project : name,
      output: relative(root, output),
      onWarning: (warning) => workspace.warn(shown(warning)),
    });
    return { ...made, errors: made.errors?.map(shown) };
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    const { message, help, place, findings } = error;
    if (error instanceof CheckFailure) throw new CheckFailure(message, findings.map(shown));
    throw new GqltError(message, { help, place: moved(place), findings: findings.map(shown) });
  }
}
