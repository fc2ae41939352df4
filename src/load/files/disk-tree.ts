import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { codeOf, describeSystemError, GqltError } from '../../core/errors.js';
import type { Workspace } from '../workspace.js';
import type { FileTree, WalkFilter } from './tree.js';

const PIPE_CHUNK_BYTES = 64 * 1024;

export function cannotRead(workspace: Workspace, path: string, cause: unknown): GqltError {
  const file = workspace.display(path);
  const help = codeOf(cause) === 'EACCES' ? 'Check its permissions.' : 'Check the path.';
  return new GqltError(`Cannot read ${file}: ${describeSystemError(cause)}.`, {
    place: { file },
    help,
    cause,
  });
}

export class DiskTree implements FileTree {
  readonly revision = undefined;
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats) return stats.isDirectory() ? 'folder' : 'file';
    } catch (error) {
      if (codeOf(error) === 'EACCES') throw cannotRead(this.#workspace, path, error);
    }
    // A file that is missing now may be there after the next save.
    this.#workspace.dependsOn({ kind: 'file', path });
    return undefined;
  }

  async walk(folder: string, filter: WalkFilter): Promise<string[]> {
    const { walkDisk } = await import('./disk-walk.js');
    return walkDisk(this.#workspace, folder, filter);
  }

  read(path: string): Buffer {
    this.#workspace.dependsOn({ kind: 'file', path });
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, 'r');
      return this.#readWithinLimit(descriptor, path);
    } catch (error) {
      throw error instanceof GqltError ? error : cannotRead(this.#workspace, path, error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  preload(): void {
    // One file at a time is as fast as it gets on disk.
  }

  /** A pipe or a device states no size, so the limit is checked while reading too. */
  #readWithinLimit(descriptor: number, path: string): Buffer {
    const limit = this.#workspace.limits.file;
    const stats = fstatSync(descriptor);
    const chunks: Buffer[] = [];
    let total = 0;
    while (Math.max(total, stats.size) <= limit.bytes) {
      const chunk = Buffer.allocUnsafe(total === 0 && stats.size > 0 ? stats.size : PIPE_CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (stats.isFile() && total === 0 && length === stats.size) return chunk.subarray(0, length);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
    throw limit.exceeded(this.#workspace.display(path));
  }
}
