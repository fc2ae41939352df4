// Why no project lists some documents. Often they have a config, and it cannot be used.
import { resolve } from 'node:path';
import { groupBy } from '../core/collections.js';
import type { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import type { Workspace } from '../load/workspace.js';
import { findConfigsBelow } from './below.js';
import { isInside } from './config-names.js';
import type { Config } from './model.js';
import { problemOf } from './problem.js';
import { uncoveredDocuments, uncoveredWarning } from './uncovered.js';

/** Nothing if one of its projects can be used, since then the config was read and does not list the files. */
function problemOfConfig(workspace: Workspace, { projects }: Config): GqltError | undefined {
  const problems = projects.map((project) => problemOf(workspace, project));
  return problems.every(Boolean) ? problems[0] : undefined;
}

function warningOf(problem: GqltError, paths: readonly string[]): Finding {
  const files = `${plural(paths.length, 'file')} with documents: ${listWords(paths, 'and', 3)}`;
  return uncoveredDocuments({
    message: `${problem.message} So no project lists ${files}.`,
    help: problem.help ?? 'If the schema is generated, run the step that makes it first.',
    file: paths[0],
    ...problem.place,
  });
}

/** A warning for each nearest config that cannot be used, and one for all other files. */
export async function explainUncovered(workspace: Workspace, paths: readonly string[]): Promise<Finding[]> {
  const absolute = (path: string): string => resolve(workspace.cwd, path);
  const configs = await findConfigsBelow(workspace, workspace.cwd, paths.map(absolute));
  const problems = new Map(configs.map((config) => [config, problemOfConfig(workspace, config)]));
  const byProblem = groupBy(paths, (path) => {
    const nearest = configs.findLast(({ root }) => isInside(absolute(path), root));
    return nearest && problems.get(nearest);
  });
  return [...byProblem].flatMap(([problem, files]) =>
    problem ? warningOf(problem, files) : (uncoveredWarning(files) ?? []),
  );
}
