import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import { GqltError } from '../../core/errors.js';
import { readWhole } from '../../core/stream.js';
import type { Workspace } from '../workspace.js';
import { InputFile } from './input-file.js';

const readers = new WeakSet<Workspace>();
/** Kept for the life of the process, since `--watch` runs a job again and a pipe can be read only once. */
let content: Promise<Buffer> | undefined;

export function isStdinPiped(): boolean {
  try {
    const stats = fstatSync(0);
    return stats.isFIFO() || stats.isFile() || stats.isSocket();
  } catch {
    return false;
  }
}

export async function readStdin(workspace: Workspace): Promise<InputFile> {
  if (readers.has(workspace)) {
    throw new GqltError('Standard input can be read only once.', {
      help: 'Put one of the two inputs in a file.',
    });
  }
  readers.add(workspace);
  if (workspace.options.inputs) workspace.options.inputs.hasReadStdin = true;
  content ??= readWhole(process.stdin, workspace.limits.file, 'Standard input');
  return new InputFile(workspace, workspace.files, join(workspace.cwd, '<stdin>'), await content);
}
