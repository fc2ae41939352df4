import { groupBy } from '../../core/collections.js';
import { CheckFailure, type GqltError } from '../../core/errors.js';
import { listWords } from '../../core/text.js';
import { compositionNotChecked } from '../../federation/codes.js';
import { remoteSubgraphsOf } from '../../load/federation/find.js';
import type { SurveyedProject } from '../../project/survey.js';
import type { Graph, UncomposedGraph } from './graphs.js';
import type { CheckRun } from './run.js';
import { attempt, incomplete, ran, type Step, type Subject, skipped, subjectOf } from './steps.js';

const composes = (subject: Subject, { config }: Graph): Step =>
  ran(subject, { findings: [] }, `The subgraphs of ${config.path} compose.`);

async function stepOfUnnamed(subject: Subject, graph: Graph): Promise<Step> {
  const { config, loaded } = graph;
  const warnings = (await remoteSubgraphsOf(config)).map(({ name, place }) => {
    const message = `Composition was not checked, since the subgraph ${name} is not in a file.`;
    const help = `Name a file with its SDL, as in --subgraph ${name}=FILE. A subgraph_url is called with --schema ${config.path}.`;
    return compositionNotChecked({ message, help, ...place });
  });
  if (warnings.length > 0)
    return skipped(subject, `Not every subgraph of ${config.path} is in a file.`, warnings);
  try {
    await loaded.schema();
    return composes(subject, graph);
  } catch (error) {
    if (error instanceof CheckFailure) return ran(subject, error, `${config.path}: ${error.message}`);
    throw error;
  }
}

function stepsOfUncomposed(uncomposed: readonly UncomposedGraph[]): Step[] {
  return [...groupBy(uncomposed, ({ reason }) => reason)].map(([reason, graphs]) => {
    const paths = graphs.map(({ path }) => path);
    const detail = `Not composed, because ${reason}: ${listWords(paths, 'and', 5)}. \`gqlt compose PATH\` composes one.`;
    return skipped(subjectOf('compose', []), detail);
  });
}

export async function composeSteps({ graphs, uncomposed, projects }: CheckRun): Promise<Step[]> {
  if (graphs.length + uncomposed.length === 0)
    return [skipped(subjectOf('compose', projects), 'There is no supergraph.yaml.')];
  const steps: Step[] = [];
  for (const graph of graphs) {
    const subject = subjectOf('compose', graph.owners);
    if (graph.owners.length === 0) steps.push(await attempt(subject, () => stepOfUnnamed(subject, graph)));
    // Where no owner loads, each has a step that says why.
    else if (graph.owners.some(({ error }) => !error)) steps.push(composes(subject, graph));
  }
  return [...steps, ...stepsOfUncomposed(uncomposed)];
}

/** Why a project did not load. Subgraphs that do not compose, and flaws under `--strict`, are a check that failed. */
export function loadStep(project: SurveyedProject, error: GqltError, graphs: readonly Graph[]): Step {
  if (!(error instanceof CheckFailure)) return incomplete(subjectOf('load', [project]), error);
  const isGraph = graphs.some(({ owners }) => owners.includes(project));
  const detail = `${error.message} Nothing else can be checked against this schema.`;
  return ran(subjectOf(isGraph ? 'compose' : 'load', [project]), error, detail);
}
