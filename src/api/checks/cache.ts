import { describeCounts } from '../../core/counts.js';
import { GqltError } from '../../core/errors.js';
import type { Finding, Place } from '../../core/finding.js';
import { listWords, plural } from '../../core/text.js';
import { markedOnly } from '../../documents/unmarked.js';
import type { InputFile } from '../../load/files/input-file.js';
import { checkSkipped } from '../../project/skipped.js';
import type { SurveyedProject } from '../../project/survey.js';
import type { CacheScope } from '../cache/scope.js';
import { findCacheFiles } from './cache-files.js';
import type { CheckRun } from './run.js';
import { attempt, ran, type Step, type Subject, skipped, subjectOf } from './steps.js';

const notChecked = (message: string, place: Place): Finding =>
  checkSkipped({
    message,
    help: 'Name the file with the policies of this app, as `policies` under `extensions.gqlt`, or give each app a project of its own.',
    ...place,
  });

function unclear(subject: Subject, problem: string, place: Place): Step {
  return skipped(subject, problem, [notChecked(`The cache was not checked. ${problem}`, place)]);
}

async function lintStep(
  run: CheckRun,
  project: SurveyedProject,
  scopes: readonly CacheScope[],
  warnings: readonly Finding[] = [],
): Promise<Step> {
  const { cacheLint } = await import('../cache-lint.js');
  const options = { ...run.workspace.options, rules: run.options.rules, showsUnchecked: true };
  const result = await cacheLint(undefined, { ...options, loaded: project.loaded, scopes });
  const problems = result.findings.length > 0 ? describeCounts(result.findings).slice(0, -1) : 'No problems';
  const paths = scopes.flatMap(({ policies }) => policies ?? []);
  const caches = `${paths.length > 1 ? 'caches' : 'cache'} in ${listWords(paths, 'and', 5)}`;
  const sentences = [
    `${problems} in ${plural(result.summary.operations, 'operation')}, with the ${caches}.`,
    ...warnings.map(({ message }) => message),
  ];
  const findings = [...result.findings, ...warnings];
  return ran(subjectOf('cache-lint', [project]), { ...result, findings }, sentences.join(' '));
}

const wholeScope = (policies: string): CacheScope => ({ policies, includes: () => true, warnings: [] });

/** Each cache is checked with the operations that are known to use it, and a warning counts the others. */
async function stepOfSeveral(run: CheckRun, project: SurveyedProject, files: InputFile[]): Promise<Step> {
  const { shareAmongCaches } = await import('./cache-shares.js');
  const { scopes, unknown } = await shareAmongCaches(project.loaded, files);
  if (unknown.length === 0 && scopes.length > 0) return lintStep(run, project, scopes);
  const paths = files.map(({ path }) => path);
  const problem = `Several files make an InMemoryCache: ${listWords(paths, 'and', 5)}.`;
  const place = { file: paths[0] };
  if (scopes.length === 0) return unclear(subjectOf('cache-lint', [project]), problem, place);
  const message = `Not checked, since gqlt cannot tell which cache they use: ${plural(unknown.length, 'operation')}. ${problem}`;
  return lintStep(run, project, scopes, [notChecked(message, place)]);
}

async function cacheStep(run: CheckRun, project: SurveyedProject): Promise<Step> {
  const subject = subjectOf('cache-lint', [project]);
  const { policies: named } = await project.loaded.settings();
  if (named !== undefined) return lintStep(run, project, [wholeScope(run.workspace.display(named))]);
  const files = await findCacheFiles(run, project);
  const [first, second] = files;
  if (!first) return skipped(subject, 'No file makes an InMemoryCache.');
  try {
    return await (second
      ? stepOfSeveral(run, project, files)
      : lintStep(run, project, [wholeScope(first.path)]));
  } catch (error) {
    // Nobody named the file, so it is no fault that gqlt cannot use it.
    if (error instanceof GqltError && files.some(({ path }) => path === error.place.file))
      return unclear(subject, error.message, error.place);
    throw error;
  }
}

export async function cacheSteps(run: CheckRun): Promise<Step[]> {
  const clients: SurveyedProject[] = [];
  for (const project of run.projects.filter(({ hasDocuments }) => hasDocuments))
    if (markedOnly(await project.loaded.documentsIfAny()).fileCount > 0) clients.push(project);
  if (clients.length === 0)
    return [
      skipped(subjectOf('cache-lint', run.projects), 'No project has operations that are marked as GraphQL.'),
    ];
  const steps: Step[] = [];
  for (const project of clients)
    steps.push(await attempt(subjectOf('cache-lint', [project]), () => cacheStep(run, project)));
  return steps;
}
