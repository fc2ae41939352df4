import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { codeOf, GqltError, messageOf } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { repositoryRootOf } from './paths.js';

/** Callers ask for sizes before contents, so this only has to hold the largest batch. */
const MAX_OUTPUT_BYTES = 1024 ** 3;

export type GitResult = { output: Buffer } | { failure: string };

/** Where git runs: in a folder, from which it finds the repository, or on a submodule's own git folder. */
export type GitLocation = string | { gitFolder: string };

/** The variables by which git tells a hook where its repository is. */
const LOCATING =
  /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES)$/;

function withoutLocation(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCATING.test(name)));
}

/** The git folder of a working tree. In a linked worktree or a submodule, `.git` is a file that names it. */
export function gitFolderOf(root: string): string | undefined {
  const path = join(root, '.git');
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const named = stats.isFile() ? /^gitdir: (.*)/.exec(readFileSync(path, 'utf8'))?.[1] : path;
  const folder = named && resolve(root, named);
  return folder && existsSync(folder) ? realpathSync(folder) : undefined;
}

/**
 * With `GIT_DIR` set, git takes the working folder for the top of the working tree. A hook in a linked worktree has it
 * set, so after a `cd` git would read another file. The repository is then found from the folder, as at a terminal.
 */
function environmentIn(cwd: string): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE, GIT_EXEC_PATH } = process.env;
  if (!GIT_DIR) return process.env;
  const named = existsSync(GIT_DIR) ? realpathSync(GIT_DIR) : undefined;
  const root = repositoryRootOf(cwd);
  // A hook that receives a push runs in the git folder itself, and needs its variables to see the new objects.
  const isInGitFolder = named !== undefined && (realpathSync(cwd) + sep).startsWith(named + sep);
  const isStartedByGit = GIT_EXEC_PATH !== undefined;
  if (root && !isInGitFolder && (isStartedByGit || gitFolderOf(root) === named)) return withoutLocation();
  const workTree = GIT_WORK_TREE && { GIT_WORK_TREE: resolve(GIT_WORK_TREE) };
  return { ...process.env, GIT_DIR: resolve(GIT_DIR), ...workTree };
}

function optionsAt(location: GitLocation): { cwd: string; env: NodeJS.ProcessEnv; windowsHide: true } {
  if (typeof location === 'string') return { cwd: location, env: environmentIn(location), windowsHide: true };
  const { gitFolder } = location;
  // The submodule's own working tree may be gone, and git refuses to start if it cannot enter one.
  const env = { ...withoutLocation(), GIT_DIR: gitFolder, GIT_WORK_TREE: gitFolder };
  return { cwd: gitFolder, env, windowsHide: true };
}

/** Loaded on first use, since most runs never call git. */
const processes = (): typeof import('node:child_process') => process.getBuiltinModule('node:child_process');

/** Runs git with no shell. What users wrote goes in `input`, where git cannot take it for an option. */
export function runGit(location: GitLocation, args: readonly string[], input?: string): GitResult {
  const run = processes().spawnSync('git', args, {
    ...optionsAt(location),
    input,
    maxBuffer: MAX_OUTPUT_BYTES,
  });
  if (codeOf(run.error) === 'ENOENT') return { failure: 'git is not installed' };
  if (run.status === 0) return { output: run.stdout };
  const said =
    run.stderr?.toString().replace(/^(?:fatal|error): /, '') || messageOf(run.error ?? 'git failed');
  return { failure: oneLine(said) };
}

/** The content of a blob of any size, piece by piece. */
export async function* streamBlob(location: GitLocation, id: string, label: string): AsyncGenerator<Buffer> {
  const git = processes().spawn('git', ['cat-file', 'blob', id], {
    ...optionsAt(location),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const status = new Promise((settle) => git.on('close', settle).on('error', settle));
  try {
    yield* git.stdout;
    if ((await status) !== 0) throw new GqltError(`git could not read ${label} to its end.`);
  } finally {
    git.kill();
  }
}
