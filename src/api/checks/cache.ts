import { describeCounts } from '../../core/counts.js';
import { GqltError } from '../../core/errors.js';
import type { Place } from '../../core/finding.js';
import { listWords, plural } from '../../core/text.js';
import { markedOnly } from '../../documents/unmarked.js';
import { checkSkipped } from '../../project/skipped.js';
import type { SurveyedProject } from '../../project/survey.js';
import { findCacheFiles } from './cache-files.js';
import type { CheckRun } from './run.js';
import { attempt, ran, type Step, skipped, subjectOf } from './steps.js';

async function cacheStep(run: CheckRun, project: SurveyedProject): Promise<Step> {
  const subject = subjectOf('cache-lint', [project]);
  const { loaded } = project;
  const { policies: named } = await loaded.settings();
  const paths =
    named === undefined
      ? (await findCacheFiles(run, project)).map(({ path }) => path)
      : [run.workspace.display(named)];
  const [policies, second] = paths;
  if (policies === undefined) return skipped(subject, 'No file makes an InMemoryCache.');
  const help = 'Name the file with the policies of this app, as `policies` under `extensions.gqlt`.';
  const unclear = (problem: string, place: Place): Step =>
    skipped(subject, problem, [
      checkSkipped({ message: `The cache was not checked. ${problem}`, help, ...place }),
    ]);
  if (second)
    return unclear(`Several files make an InMemoryCache: ${listWords(paths, 'and', 5)}.`, { file: policies });

  const { cacheLint } = await import('../cache-lint.js');
  try {
    const options = { ...run.workspace.options, rules: run.options.rules, showsUnchecked: true };
    const result = await cacheLint(undefined, { ...options, loaded, policies });
    const problems =
      result.findings.length > 0 ? describeCounts(result.findings).slice(0, -1) : 'No problems';
    return ran(
      subject,
      result,
      `${problems} in ${plural(result.summary.operations, 'operation')}, with the cache in ${policies}.`,
    );
  } catch (error) {
    // Nobody named the file, so it is no fault that gqlt cannot use it.
    if (named === undefined && error instanceof GqltError && error.place.file === policies)
      return unclear(error.message, error.place);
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
