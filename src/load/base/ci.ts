// What a CI system says that its run started from.
import { readFileSync } from 'node:fs';
import { valueAt } from '../../core/collections.js';
import type { Environment } from '../../core/limits.js';

export interface CiFacts {
  /** The commit that a merge request or a merge queue builds on. */
  baseCommit?: string | undefined;
  /** The branch that a pull request is for. */
  targetBranch?: string | undefined;
  /** The commit that merges a pull request into its target, whose first parent is therefore the base. */
  mergeCommit?: string | undefined;
  /** For a push to the default branch: where that branch was before. */
  pushedFrom?: string | undefined;
  defaultBranch?: string | undefined;
}

export function isInCi({ CI, GITHUB_ACTIONS, GITLAB_CI, TF_BUILD, JENKINS_URL }: Environment): boolean {
  return [CI, GITHUB_ACTIONS, GITLAB_CI, TF_BUILD, JENKINS_URL].some(
    (value) => value && !/^(?:false|0)$/i.test(value),
  );
}

/** Both systems give zeros where there is no such commit. */
const commitIn = (value: string | undefined): string | undefined =>
  value && /^[0-9a-f]{7,64}$/.test(value) && !/^0+$/.test(value) ? value : undefined;

/** Looks up texts in the payload of a workflow's event. A container may have the variable and not the file. */
function eventReader(path: string | undefined): (...keys: string[]) => string | undefined {
  let event: unknown;
  try {
    event = path && JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    event = undefined;
  }
  return (...keys) => {
    const value = valueAt(event, ...keys);
    return typeof value === 'string' && value !== '' ? value : undefined;
  };
}

// https://docs.github.com/actions/reference/workflows-and-actions/variables
function githubFacts(env: Environment): CiFacts {
  const inEvent = eventReader(env.GITHUB_EVENT_PATH);
  const defaultBranch = inEvent('repository', 'default_branch');
  const isPushToDefault =
    env.GITHUB_EVENT_NAME === 'push' && env.GITHUB_REF === `refs/heads/${defaultBranch}`;
  return {
    baseCommit: commitIn(inEvent('merge_group', 'base_sha')),
    targetBranch: env.GITHUB_BASE_REF || undefined,
    mergeCommit: /^refs\/pull\/\d+\/merge$/.test(env.GITHUB_REF ?? '') ? commitIn(env.GITHUB_SHA) : undefined,
    pushedFrom: isPushToDefault ? commitIn(inEvent('before')) : undefined,
    defaultBranch,
  };
}

// https://docs.gitlab.com/ci/variables/predefined_variables/
function gitlabFacts(env: Environment): CiFacts {
  const defaultBranch = env.CI_DEFAULT_BRANCH || undefined;
  const isOnDefault = defaultBranch !== undefined && env.CI_COMMIT_BRANCH === defaultBranch;
  return {
    // The first is set only where the pipeline runs on the result of the merge, which holds the target's own changes.
    baseCommit:
      commitIn(env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA) ?? commitIn(env.CI_MERGE_REQUEST_DIFF_BASE_SHA),
    targetBranch: env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME || undefined,
    pushedFrom: isOnDefault ? commitIn(env.CI_COMMIT_BEFORE_SHA) : undefined,
    defaultBranch,
  };
}

export function readCiFacts(env: Environment): CiFacts {
  return env.GITHUB_BASE_REF || env.GITHUB_EVENT_NAME ? githubFacts(env) : gitlabFacts(env);
}
