import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { codeOf, describeSystemError, GqltError } from '../../core/errors.js';
import type { Workspace } from '../workspace.js';
import type { FileTree, WalkFilter } from './tree.js';

const SLAB_BYTES = 1024 * 1024;
const MIN_READ_BYTES = 64 * 1024;

/** What is left of the memory that files are read into. Thousands of small buffers would each cost an allocation. */
let slab = Buffer.alloc(0);

function readChunk(descriptor: number): Buffer {
  if (slab.length < MIN_READ_BYTES) slab = Buffer.allocUnsafe(SLAB_BYTES);
  const length = readSync(descriptor, slab, 0, slab.length, null);
  const chunk = slab.subarray(0, length);
  slab = slab.subarray(length);
  return chunk;
}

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

  /** A pipe or a device states no size, so the limit is checked while reading. */
  #readWithinLimit(descriptor: number, path: string): Buffer {
    const limit = this.#workspace.limits.file;
    const chunks: Buffer[] = [];
    let total = 0;
    for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
      chunks.push(chunk);
      total += chunk.length;
      // Only a file that needs a second read is asked for its size, which costs more than reading a small one.
      const size = chunks.length === 2 ? Math.max(total, fstatSync(descriptor).size) : total;
      if (size > limit.bytes) throw limit.exceeded(this.#workspace.display(path));
    }
    return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
  }
}
