import { GqltError } from '../../core/errors.js';
import { askGit, type GitObject, lookUp } from './git-store.js';

const FULL_CLONE = 'On GitHub Actions, give actions/checkout `fetch-depth: 0`.';

/** The two sides of `A...B`. As in git, a side that is left out is `HEAD`, and dots in braces are text. */
function sidesOf(revision: string): string[] | undefined {
  const at = revision.replace(/\{[^}]*\}/g, (braced) => ' '.repeat(braced.length)).indexOf('...');
  return at < 0 ? undefined : [revision.slice(0, at) || 'HEAD', revision.slice(at + 3) || 'HEAD'];
}

/** The tree of a revision, or for `A...B` that of the merge base of A and B. */
export function treeOfRevision(root: string, revision: string): GitObject | undefined {
  const sides = sidesOf(revision);
  if (!sides) return lookUp(root, `${revision}^{tree}`);
  const commits = sides.flatMap((side) => lookUp(root, `${side}^{commit}`)?.id ?? []);
  const base = commits.length === 2 && askGit(root, ['merge-base', ...commits]).trim();
  return base ? lookUp(root, `${base}^{tree}`) : undefined;
}

/** Why `treeOfRevision` found nothing. */
export function explainRevision(root: string, revision: string, isShallow: boolean): GqltError {
  const sides = sidesOf(revision);
  const missing = sides ? sides.find((side) => !lookUp(root, `${side}^{commit}`)) : revision;
  if (missing === undefined) {
    const message = `${sides?.join(' and ')} have no commit in common`;
    return isShallow
      ? new GqltError(`This is a shallow clone, and in it ${message}.`, {
          help: `Run \`git fetch --unshallow\` first. ${FULL_CLONE}`,
        })
      : new GqltError(`${message}, so they have no merge base.`, { help: 'Name one revision.' });
  }
  if (lookUp(root, `origin/${missing}^{tree}`)) {
    const meant = sides?.map((side) => (side === missing ? `origin/${side}` : side)).join('...');
    return new GqltError(`This repository has no revision ${missing}, but it has origin/${missing}.`, {
      help: `Write \`git:${meant ?? `origin/${missing}`}:…\`.`,
    });
  }
  if (!sides && revision.includes('..')) {
    return new GqltError(`${revision} is a range of commits, and a file is read at one.`, {
      help: `For the merge base, write three dots: \`git:${revision.replace('..', '...')}:…\`.`,
    });
  }
  if (!isShallow) {
    return new GqltError(`This repository has no revision ${missing}.`, {
      help: 'Check the spelling, or fetch it with `git fetch`.',
    });
  }
  return new GqltError(`This is a shallow clone, and it does not have the revision ${missing}.`, {
    help: `Run \`${fetchCommand(missing, sides !== undefined)}\` first. ${FULL_CLONE}`,
  });
}

function fetchCommand(revision: string, needsHistory: boolean): string {
  const branch = revision.replace(/^origin\//, '');
  const isBranchName = /^\w[\w./-]*$/.test(branch) && !/^[0-9a-f]{7,}$/.test(branch);
  if (!isBranchName) return 'git fetch --unshallow';
  const target = branch === revision ? branch : `refs/remotes/${revision}`;
  return `git fetch ${needsHistory ? '--unshallow' : '--depth=1'} origin ${branch}:${target}`;
}
