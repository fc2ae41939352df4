import { type BigIntStats, lstatSync, readlinkSync, realpathSync, rmSync, statSync } from 'node:fs';
import { type FileHandle, mkdir, open, readFile, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { decodeText } from '../../core/decode.js';
import { codeOf, describeSystemError, GqltError } from '../../core/errors.js';
import { TextFile } from '../../core/text-file.js';
import type { Workspace } from '../workspace.js';
import type { InputUse } from './input-log.js';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const HELP_BY_CODE: Readonly<Record<string, string>> = {
  EISDIR: 'Name a file.',
  EACCES: 'The file or its folder is read-only. Make it writable, or name another file.',
};

export interface Output {
  text: string;
  /** The file's permissions. Default: those that it has, or the usual ones. */
  mode?: number;
  /** Whether the text may replace a file that was also an input. Default: never. */
  mayReplace?(saved: TextFile, use: InputUse): boolean | Promise<boolean>;
}

/** Writes a file whole or not at all, and leaves it alone if it already holds the text. Says whether it wrote. */
export async function writeOutput(workspace: Workspace, path: string, output: Output): Promise<boolean> {
  const target = resolve(workspace.cwd, path);
  const shown = workspace.display(target);
  try {
    const old = statSync(target, { bigint: true, throwIfNoEntry: false });
    const bytes = Buffer.from(output.text);
    if (old && !old.isFile()) {
      // Renaming onto a device or a pipe would replace it. A folder fails here, with the right error.
      await writeFile(target, bytes);
      return true;
    }
    if (old) {
      if (old.size === BigInt(bytes.length) && bytes.equals(await readFile(target))) return false;
      await refuseToReplaceInput(workspace, target, old, output);
      // Renaming onto a file needs no right to that file, so the right is tried here.
      await (await open(target, 'r+')).close();
    }
    const destination = old ? realpathSync(target) : endOfLinks(target);
    await mkdir(dirname(destination), { recursive: true });
    await replaceFile(destination, bytes, old, output.mode);
    return true;
  } catch (cause) {
    if (cause instanceof GqltError) throw cause;
    const help = HELP_BY_CODE[codeOf(cause) ?? ''] ?? 'Nothing was changed. Check the path and free space.';
    throw new GqltError(`Cannot write ${shown}: ${describeSystemError(cause)}.`, { help, cause });
  }
}

async function refuseToReplaceInput(
  workspace: Workspace,
  target: string,
  old: BigIntStats,
  { mayReplace }: Output,
): Promise<void> {
  const use = workspace.options.inputs?.useOf(old);
  if (!use) return;
  const path = workspace.display(target);
  const saved = new TextFile(decodeText(await readFile(target)).text, { path });
  if (saved.text.trim() === '' || (await mayReplace?.(saved, use))) return;
  throw new GqltError(`The output would replace ${path}, which is one of this command's inputs.`, {
    help: 'Nothing was changed. Name another file with -o, or delete this one if it is not needed.',
  });
}

/** Where a file must be made for a path that may be a dangling link. A loop of links has failed before this. */
function endOfLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return endOfLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** Gives a new file the owner and the mode of the old one. Only root may give a file to another user. */
async function takeOver(file: FileHandle, { uid, gid, mode }: BigIntStats): Promise<boolean> {
  const isSameOwner = await file.chown(Number(uid), Number(gid)).then(
    () => true,
    () => false,
  );
  await file.chmod(Number(mode));
  return isSameOwner;
}

async function replaceFile(
  target: string,
  bytes: Buffer,
  old: BigIntStats | undefined,
  mode?: number,
): Promise<void> {
  const temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.tmp`);
  let interruption: NodeJS.Signals | undefined;
  const noteSignal = (signal: NodeJS.Signals): void => {
    interruption = signal;
  };
  // A signal is held back until the temporary file is gone, and then sent again.
  for (const signal of ENDING_SIGNALS) process.on(signal, noteSignal);
  try {
    const keepsOwner = await writeTemporary(temporary, bytes, old, mode);
    if (interruption) throw new Error('interrupted');
    if (keepsOwner) return await rename(temporary, target);
    // Another user's file is written in place, now that the temporary one has shown that there is room.
    rmSync(temporary);
    await writeFile(target, bytes);
  } finally {
    rmSync(temporary, { force: true });
    for (const signal of ENDING_SIGNALS) process.off(signal, noteSignal);
    if (interruption && process.listenerCount(interruption) === 0) process.kill(process.pid, interruption);
  }
}

/** Says whether the file could be given the owner of the one that it is to replace. */
async function writeTemporary(
  path: string,
  bytes: Buffer,
  old: BigIntStats | undefined,
  mode?: number,
): Promise<boolean> {
  const file = await open(path, 'w', mode);
  try {
    const keepsOwner = !old || (await takeOver(file, old));
    if (mode !== undefined) await file.chmod(mode);
    await file.writeFile(bytes);
    await file.datasync();
    return keepsOwner;
  } finally {
    await file.close();
  }
}
