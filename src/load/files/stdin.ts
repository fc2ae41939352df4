import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import { GqltError } from '../../core/errors.js';
import { readWhole } from '../../core/stream.js';
import type { Workspace } from '../workspace.js';
import { InputFile } from './input-file.js';

const readers = new WeakSet<Workspace>();
/** Kept for the life of the process, since `--watch` runs a job again and a pipe can be read only once. */
let content: Promise<Buffer> | undefined;
let arrival: Promise<boolean> | undefined;

export function isStdinPiped(): boolean {
  try {
    const stats = fstatSync(0);
    return stats.isFIFO() || stats.isFile() || stats.isSocket();
  } catch {
    return false;
  }
}

/** What is piped in belongs to today's run, and never to a project as it was at a git revision. */
const isAtRevision = ({ files }: Workspace): boolean => files.revision !== undefined;

export async function readStdin(workspace: Workspace): Promise<InputFile> {
  if (isAtRevision(workspace)) throw new GqltError('A git revision has no standard input.');
  if (readers.has(workspace)) {
    throw new GqltError('Standard input can be read only once.', {
      help: 'Put one of the two inputs in a file.',
    });
  }
  readers.add(workspace);
  return contentAsFile(workspace);
}

/** A parent that gives input has written it by the time that Node has started. */
const PEEK_MS = 100;

function hasSomethingSoon(): Promise<boolean> {
  return new Promise((resolve) => {
    const settle = (isReady: boolean): void => {
      clearTimeout(timer);
      process.stdin.off('readable', onReadable);
      if (!isReady) process.stdin.unref();
      resolve(isReady);
    };
    const onReadable = (): void => settle(true);
    // Timers run before input is polled, so one more turn of the loop is given.
    const timer = setTimeout(() => setImmediate(settle, false), PEEK_MS);
    process.stdin.once('readable', onReadable);
  });
}

/**
 * What is piped in, which stays there to be read. A program that starts gqlt often leaves its end open and sends
 * nothing, so only a shell's pipe is waited for, and only if `mayWait` is set.
 */
export async function peekStdin(workspace: Workspace, mayWait: boolean): Promise<InputFile | undefined> {
  if (!isStdinPiped() || isAtRevision(workspace)) return undefined;
  const stats = fstatSync(0);
  const isComing = content !== undefined || stats.isFile() || (mayWait && stats.isFIFO());
  if (!isComing) {
    arrival ??= hasSomethingSoon();
    if (!(await arrival)) return undefined;
  }
  return contentAsFile(workspace);
}

async function contentAsFile(workspace: Workspace): Promise<InputFile> {
  if (workspace.options.inputs) workspace.options.inputs.hasReadStdin = true;
  // An earlier look may have let go of it.
  if (arrival) process.stdin.ref();
  content ??= readWhole(process.stdin, workspace.limits.file, 'Standard input');
  return new InputFile(workspace, workspace.files, join(workspace.cwd, '<stdin>'), await content);
}
