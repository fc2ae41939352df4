import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { surveySupergraphs } from '../../load/federation/find.js';
import { usualSupergraphConfigIn } from '../../load/federation/recognise.js';
import { configNamedBy } from '../../load/federation/sources.js';
import type { InputFile } from '../../load/files/input-file.js';
import type { Workspace } from '../../load/workspace.js';
import { isInside } from '../../project/config-names.js';
import { NO_FILES } from '../../project/document-files.js';
import { findProjects } from '../../project/find.js';
import { LoadedProject } from '../../project/loaded.js';
import type { SurveyedProject } from '../../project/survey.js';
import type { SchemaHolder } from './baselines.js';

/** A `supergraph.yaml`. */
export interface Graph {
  config: InputFile;
  /** The projects whose schema it is, which have composed it already. */
  owners: SurveyedProject[];
  /** Composes it where it is no project's schema. It has no documents, and since nobody named it, none of its URLs is called. */
  loaded: LoadedProject;
}

/** A file that looks like a `supergraph.yaml`, and that is only named. */
export interface UncomposedGraph {
  path: string;
  /** As in "among tests or examples". */
  reason: string;
}

export interface Graphs {
  graphs: readonly Graph[];
  uncomposed: readonly UncomposedGraph[];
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

/** Those that are a project's schema, and those under the working folder or the folder of a project above it. */
export async function findGraphs(
  workspace: Workspace,
  projects: readonly SurveyedProject[],
): Promise<Graphs> {
  const graphs = new Map<string, Graph>();
  const { usual } = await findProjects(workspace);
  const add = (config: InputFile): Graph =>
    cached(graphs, config.absolutePath, (): Graph => {
      const request = { schema: config.absolutePath, loading: { offline: true } };
      const loaded = new LoadedProject(workspace, request, { project: usual, files: NO_FILES });
      return { config, owners: [], loaded };
    });
  let top = workspace.cwd;
  for (const project of projects) {
    const { root } = await project.loaded.project();
    if (isInside(top, root)) top = root;
    const asSchema = await configAsSchema(project);
    if (asSchema) add(asSchema).owners.push(project);
    const beside = usualSupergraphConfigIn(workspace, root);
    if (beside) add(beside);
  }
  const uncomposed: UncomposedGraph[] = [];
  const ofOtherProject = workspace.options.project === undefined ? undefined : 'left out by --project';
  for (const { config, doubt } of await surveySupergraphs(workspace, top)) {
    const reason = doubt ?? ofOtherProject;
    if (reason === undefined) add(config);
    else if (!graphs.has(config.absolutePath)) uncomposed.push({ path: config.path, reason });
  }
  return { graphs: [...graphs.values()], uncomposed };
}

/** The graphs that are no project's schema. */
export function graphsBeside(graphs: readonly Graph[]): SchemaHolder[] {
  return graphs
    .filter(({ owners }) => owners.length === 0)
    .map(({ config, loaded }) => ({ name: config.path, loaded, isBeside: true }));
}

/** If not, the step of composition says why. */
export function isComposed({ loaded }: SchemaHolder): Promise<boolean> {
  return loaded.schema().then(
    () => true,
    (error: unknown) => (error instanceof GqltError ? false : Promise.reject(error)),
  );
}
