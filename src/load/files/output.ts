import { realpathSync, rmSync, type Stats, statSync } from 'node:fs';
import { mkdir, open, readFile, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf, describeSystemError, GqltError } from '../../core/errors.js';
import type { Workspace } from '../workspace.js';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes a file whole or not at all, and leaves it alone if it already holds the text. Says whether it wrote. */
export async function writeOutput(workspace: Workspace, path: string, text: string): Promise<boolean> {
  const target = resolve(workspace.cwd, path);
  try {
    const old = statSync(target, { throwIfNoEntry: false });
    const bytes = Buffer.from(text);
    if (old && !old.isFile()) {
      // Renaming onto a device or a pipe would replace it. A folder fails here, with the right error.
      await writeFile(target, bytes);
      return true;
    }
    if (old?.size === bytes.length && bytes.equals(await readFile(target))) return false;
    await mkdir(dirname(target), { recursive: true });
    await replaceFile(old ? realpathSync(target) : target, bytes, old);
    return true;
  } catch (cause) {
    const help =
      codeOf(cause) === 'EISDIR' ? 'Name a file.' : 'Nothing was changed. Check the path and free space.';
    throw new GqltError(`Cannot write ${workspace.display(target)}: ${describeSystemError(cause)}.`, {
      help,
      cause,
    });
  }
}

async function replaceFile(target: string, bytes: Buffer, old: Stats | undefined): Promise<void> {
  const temporary = join(dirname(target), `.${basename(target).slice(0, 80)}.${process.pid}.tmp`);
  let interruption: NodeJS.Signals | undefined;
  const noteSignal = (signal: NodeJS.Signals): void => {
    interruption = signal;
  };
  // A signal is held back until the temporary file is gone, and then sent again.
  for (const signal of ENDING_SIGNALS) process.on(signal, noteSignal);
  try {
    const file = await open(temporary, 'w');
    try {
      if (old) await file.chmod(old.mode);
      await file.writeFile(bytes);
      await file.datasync();
    } finally {
      await file.close();
    }
    if (!interruption) await rename(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
    for (const signal of ENDING_SIGNALS) process.off(signal, noteSignal);
    if (interruption && process.listenerCount(interruption) === 0) process.kill(process.pid, interruption);
  }
  if (interruption) throw new Error('interrupted');
}
