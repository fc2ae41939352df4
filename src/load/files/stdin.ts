import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import { GqltError } from '../../core/errors.js';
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

async function drainStdin({ limits }: Workspace): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    total += chunk.length;
    if (total > limits.file.bytes) throw limits.file.exceeded('Standard input');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readStdin(workspace: Workspace): Promise<InputFile> {
  if (readers.has(workspace)) {
    throw new GqltError('Standard input can be read only once.', {
      help: 'Put one of the two inputs in a file.',
    });
  }
  readers.add(workspace);
  content ??= drainStdin(workspace);
  return new InputFile(workspace, workspace.files, join(workspace.cwd, '<stdin>'), await content);
}
