import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { codeOf, GqltError } from '../../core/errors.js';
import { onDisk } from './names.js';
import { cannotRead } from './paths.js';
import type { FileHost, FileTree, UnreadEntry, WalkFilter } from './tree.js';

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

export class DiskTree implements FileTree {
  readonly revision = undefined;
  readonly #host: FileHost;

  constructor(host: FileHost) {
    this.#host = host;
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    try {
      const stats = statSync(onDisk(path), { throwIfNoEntry: false });
      if (stats) return stats.isDirectory() ? 'folder' : 'file';
    } catch (error) {
      if (codeOf(error) === 'EACCES') throw cannotRead(this.#host, path, error);
    }
    // A file that is missing now may be there after the next save.
    this.#host.dependsOn({ kind: 'file', path, isMissing: true });
    return undefined;
  }

  async walk(folder: string, filter: WalkFilter, onUnread: (entry: UnreadEntry) => void): Promise<string[]> {
    const { walkDisk } = await import('./disk-walk.js');
    return walkDisk(this.#host, folder, filter, onUnread);
  }

  read(path: string): Buffer {
    this.#host.willRead(path);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(onDisk(path), 'r');
      return this.#readWithinLimit(descriptor, path);
    } catch (error) {
      throw error instanceof GqltError ? error : cannotRead(this.#host, path, error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  async *stream(path: string): AsyncGenerator<Buffer> {
    this.#host.willRead(path);
    try {
      yield* createReadStream(onDisk(path));
    } catch (error) {
      throw cannotRead(this.#host, path, error);
    }
  }

  preload(): void {
    // One file at a time is as fast as it gets on disk.
  }

  /** A pipe or a device states no size, so the limit is checked while reading. */
  #readWithinLimit(descriptor: number, path: string): Buffer {
    const limit = this.#host.limits.file;
    const chunks: Buffer[] = [];
    let total = 0;
    for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
      chunks.push(chunk);
      total += chunk.length;
      // Only a file that needs a second read is asked for its size, which costs more than reading a small one.
      const size = chunks.length === 2 ? Math.max(total, fstatSync(descriptor).size) : total;
      if (size > limit.bytes) throw limit.exceeded(this.#host.display(path));
    }
    return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
  }
}
