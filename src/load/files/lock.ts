import { mkdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, describeSystemError, GqltError } from '../../core/errors.js';
import type { Workspace } from '../workspace.js';

const RETRY_MS = 20;
/** A lock is held only while one file is rewritten, so one this old was left by a process that was killed. */
const ABANDONED_MS = 30_000;

/** Does some work on a file while no other gqlt does. The lock is a file beside it. */
export async function withLock<Value>(
  workspace: Workspace,
  path: string,
  work: () => Promise<Value>,
): Promise<Value> {
  const target = resolve(workspace.cwd, path);
  let lock: string;
  try {
    mkdirSync(dirname(target), { recursive: true });
    lock = `${statSync(target, { throwIfNoEntry: false }) ? realpathSync(target) : target}.lock`;
    while (!tryToCreate(lock)) {
      removeIfAbandoned(lock);
      await sleep(RETRY_MS);
    }
  } catch (cause) {
    throw new GqltError(`Cannot write ${workspace.display(target)}: ${describeSystemError(cause)}.`, {
      help: 'Nothing was changed. Check that its folder is writable.',
      cause,
    });
  }
  try {
    return await work();
  } finally {
    rmSync(lock, { force: true });
  }
}

function tryToCreate(path: string): boolean {
  try {
    writeFileSync(path, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

function isAbandoned(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > ABANDONED_MS;
}

/** Waiters take turns through a second lock, or one could remove the lock that another has just made. */
function removeIfAbandoned(lock: string): void {
  if (!isAbandoned(lock)) return;
  const turn = `${lock}.lock`;
  if (isAbandoned(turn)) rmSync(turn, { force: true });
  if (!tryToCreate(turn)) return;
  try {
    if (isAbandoned(lock)) rmSync(lock, { force: true });
  } finally {
    rmSync(turn, { force: true });
  }
}
