// Finds the commit that the work in a repository started from. It only reads, and never fetches.
import { join } from 'node:path';
import { GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { runGit } from '../files/git.js';
import { explainRevision } from '../files/git-revision.js';
import { askGit, lookUp } from '../files/git-store.js';
import { repositoryRootOf } from '../files/paths.js';
import type { Workspace } from '../workspace.js';
import { type CiFacts, readCiFacts } from './ci.js';
import { Branches } from './default-branch.js';

export interface Base {
  /** As a `git:` source would name it. */
  revision: string;
  commit: string;
  /** For a sentence, as in "the merge base with origin/main". */
  description: string;
  /** It is the commit that is checked out, so only edits that are not committed differ from it. */
  isHead: boolean;
}

/** There is no history at all, which is no fault of the setup. */
export interface NoHistory {
  reason: string;
}

const FULL_CLONE = 'Give actions/checkout `fetch-depth: 0` on GitHub, or set `GIT_DEPTH: 0` on GitLab.';

class Repository {
  readonly folder: string;
  readonly head: string;
  readonly isShallow: boolean;

  constructor(folder: string, head: string, isShallow: boolean) {
    this.folder = folder;
    this.head = head;
    this.isShallow = isShallow;
  }

  commitOf(name: string): string | undefined {
    return lookUp(this.folder, `${name}^{commit}`)?.id;
  }

  at(name: string, description: string): Base | undefined {
    const commit = this.commitOf(name);
    if (commit === undefined) return undefined;
    return { revision: commit.slice(0, 12), commit, description, isHead: commit === this.head };
  }

  /** During a merge the working tree holds the other side's changes too, and those are not this branch's. */
  mergeBaseWith(name: string): Base | undefined {
    const other = this.commitOf(name);
    if (other === undefined) return undefined;
    const merging = this.commitOf('MERGE_HEAD');
    const commit = askGit(this.folder, [
      'merge-base',
      other,
      this.head,
      ...(merging ? [merging] : []),
    ]).trim();
    if (!commit) return undefined;
    const isHead = commit === this.head;
    return {
      revision: merging ? commit.slice(0, 12) : `${name}...HEAD`,
      commit,
      description: isHead && other === commit ? name : `the merge base with ${name}`,
      isHead,
    };
  }

  /** Why `mergeBaseWith` found nothing. */
  explain(name: string): GqltError {
    const { message, help } = explainRevision(this.folder, `${name}...HEAD`, this.isShallow);
    if (this.isShallow) return new GqltError(message, { help });
    return new GqltError(message, { help: `Fetch ${oneLine(name, 80)}, or name another base with --base.` });
  }
}

function namedBase(repository: Repository, named: string): Base {
  const name = named.replace(/\.\.\.(?:HEAD)?$/, '');
  // A CI checkout has the remote's branches and none of its own.
  const known = repository.commitOf(name) ? name : (new Branches(repository.folder).find(name) ?? name);
  const base = repository.mergeBaseWith(known);
  if (base) return base;
  throw repository.explain(known);
}

function missingCommit({ isShallow }: Repository, commit: string, description: string): GqltError {
  const clone = isShallow ? 'This is a shallow clone, and it' : 'This clone';
  return new GqltError(`${clone} does not have ${commit.slice(0, 12)}, ${description}.`, {
    help: isShallow
      ? FULL_CLONE
      : `Run \`git fetch origin ${commit}\` first, or name another base with --base.`,
  });
}

function branchBase(repository: Repository, name: string, { mergeCommit }: CiFacts): Base {
  const branch = new Branches(repository.folder).find(name) ?? `origin/${name}`;
  const base =
    repository.mergeBaseWith(branch) ??
    (mergeCommit === repository.head ? repository.at('HEAD^1', `the tip of ${name}`) : undefined);
  if (base) return base;
  throw repository.explain(branch);
}

function baseInCi(repository: Repository, facts: CiFacts): Base | undefined {
  const { baseCommit, pushedFrom, targetBranch, defaultBranch } = facts;
  if (baseCommit) {
    const description = 'the commit that this change builds on';
    const base = repository.at(baseCommit, description);
    if (base) return base;
    throw missingCommit(repository, baseCommit, description);
  }
  if (pushedFrom) {
    const description = `where ${defaultBranch} was before this push`;
    const base = repository.at(pushedFrom, description);
    if (base) return base;
    throw missingCommit(repository, pushedFrom, description);
  }
  const branch = targetBranch ?? defaultBranch;
  return branch === undefined ? undefined : branchBase(repository, branch, facts);
}

function defaultBase(repository: Repository): Base {
  const branch = new Branches(repository.folder).findDefault();
  if (branch === undefined) {
    const { isShallow } = repository;
    throw new GqltError(
      `This ${isShallow ? 'shallow clone' : 'repository'} has no default branch to compare with.`,
      {
        help: `Name the base, as in \`--base origin/develop\`.${isShallow ? ` ${FULL_CLONE}` : ''}`,
      },
    );
  }
  const base = repository.mergeBaseWith(branch);
  if (base) return base;
  throw repository.explain(branch);
}

function openRepository({ cwd }: Workspace): Repository | NoHistory {
  if (repositoryRootOf(cwd) === undefined && !process.env.GIT_DIR)
    return { reason: 'This folder is not in a git repository.' };
  const answer = runGit(cwd, ['rev-parse', '--is-shallow-repository']);
  if ('failure' in answer) {
    throw new GqltError(`The repository cannot be read: ${answer.failure.replace(/\.$/, '')}.`, {
      help: 'The diff needs git, and a repository that git will open.',
    });
  }
  const head = lookUp(cwd, 'HEAD^{commit}')?.id;
  if (head === undefined) return { reason: 'This branch has no commit yet.' };
  return new Repository(cwd, head, answer.output.toString().trim() === 'true');
}

/**
 * The merge base with the revision that is named, with what CI says that the change is for, or with the default
 * branch. It throws where there should be one and it cannot be had, as in a shallow clone.
 */
export function findBase(workspace: Workspace, named: string | undefined): Base | NoHistory {
  const repository = openRepository(workspace);
  const facts = readCiFacts(workspace.env);
  if (repository instanceof Repository) {
    if (named !== undefined) return namedBase(repository, named);
    return baseInCi(repository, facts) ?? defaultBase(repository);
  }
  if ((named ?? facts.baseCommit ?? facts.targetBranch) === undefined) return repository;
  throw new GqltError(repository.reason, { help: 'Run gqlt in a clone that has the history.' });
}

/** Those of some absolute paths that git ignores and does not track. */
export function ignoredAmong({ cwd }: Workspace, paths: readonly string[]): Set<string> {
  if (paths.length === 0) return new Set();
  const answer = runGit(cwd, ['check-ignore', '-z', '--stdin'], paths.join('\0'));
  return new Set('output' in answer ? answer.output.toString().split('\0').filter(Boolean) : []);
}

/** The absolute path that each renamed file had at the base, by the one that it has now. */
export function renamesSince({ cwd }: Workspace, { commit }: Base): Map<string, string> {
  const top = repositoryRootOf(cwd) ?? cwd;
  const listed = askGit(top, [
    'diff-index',
    '--find-renames',
    '--diff-filter=R',
    '--name-status',
    '-z',
    commit,
  ]);
  const renames = listed.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0/g);
  return new Map(Array.from(renames, ([, from = '', to = '']) => [join(top, to), join(top, from)]));
}
