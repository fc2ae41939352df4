import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { findSupergraphConfigs } from '../../load/federation/find.js';
import { usualSupergraphConfigIn } from '../../load/federation/recognise.js';
import { configNamedBy } from '../../load/federation/sources.js';
import type { InputFile } from '../../load/files/input-file.js';
import type { Workspace } from '../../load/workspace.js';
import { LoadedProject } from '../../project/loaded.js';
import type { SurveyedProject } from '../../project/survey.js';

/** A `supergraph.yaml`. */
export interface Graph {
  config: InputFile;
  /** The projects whose schema it is, which have composed it already. */
  owners: SurveyedProject[];
  /** Composes it where it is no project's schema. Nobody named it then, so none of its URLs is called. */
  loaded: LoadedProject;
}

async function configAsSchema({ loaded }: SurveyedProject): Promise<InputFile | undefined> {
  try {
    for (const source of await loaded.schemaSources()) {
      const config = await configNamedBy(loaded.workspace, source);
      if (config) return config;
    }
  } catch (error) {
    // The project has this for its error.
    if (!(error instanceof GqltError)) throw error;
  }
  return undefined;
}

/** Those that are a project's schema or lie in its folder, and unless one project is picked, those under this folder. */
export async function findGraphs(
  workspace: Workspace,
  projects: readonly SurveyedProject[],
): Promise<Graph[]> {
  const graphs = new Map<string, Graph>();
  const add = (config: InputFile): Graph =>
    cached(graphs, config.absolutePath, (): Graph => {
      const loaded = new LoadedProject(workspace, {
        schema: config.absolutePath,
        loading: { offline: true },
      });
      return { config, owners: [], loaded };
    });
  for (const project of projects) {
    const asSchema = await configAsSchema(project);
    if (asSchema) add(asSchema).owners.push(project);
    const beside = usualSupergraphConfigIn(workspace, (await project.loaded.project()).root);
    if (beside) add(beside);
  }
  if (workspace.options.project === undefined)
    for (const config of await findSupergraphConfigs(workspace, workspace.cwd)) add(config);
  return [...graphs.values()];
}
