import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { codeOf, GqltError } from '../../core/errors.js';
import { onDisk } from './names.js';
import { cannotRead } from './paths.js';
import type { SeenFolders } from './seen-folders.js';
import type { FileHost, FileTree, UnreadEntry, WalkFilter } from './tree.js';

/** For a file that states no size. */
const MIN_READ_BYTES = 4096;

export class DiskTree implements FileTree {
  readonly revision = undefined;
  readonly #host: FileHost;
  #seen: SeenFolders | undefined;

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
    const { SeenFolders } = await import('./seen-folders.js');
    this.#seen ??= new SeenFolders(this.#host);
    return walkDisk(this.#seen, folder, filter, onUnread);
  }

  read(path: string, scratch?: Buffer): Buffer {
    this.#host.willRead(path);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(onDisk(path), 'r');
      return this.#readWithinLimit(descriptor, path, scratch);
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

  /** A pipe or a device states no size, so the limit is checked while reading too. */
  #readWithinLimit(descriptor: number, path: string, scratch: Buffer = Buffer.alloc(0)): Buffer {
    const limit = this.#host.limits.file;
    let buffer = scratch;
    for (let total = 0; ; ) {
      if (total === buffer.length) {
        const size = Math.max(total, fstatSync(descriptor).size);
        if (size > limit.bytes) throw limit.exceeded(this.#host.display(path));
        const larger = Buffer.allocUnsafe(size > total ? size + 1 : Math.max(2 * total, MIN_READ_BYTES));
        buffer.copy(larger);
        buffer = larger;
      }
      const length = readSync(descriptor, buffer, total, buffer.length - total, null);
      if (length === 0) return buffer.subarray(0, total);
      total += length;
      if (total > limit.bytes) throw limit.exceeded(this.#host.display(path));
    }
  }
}
