import type { FileTree } from '../../load/files/tree.js';
import { mayNameCache } from '../cache/files.js';

/** Looks for the name of Apollo's cache in what the other checks read, so that the search for it reads no file again. */
export class CacheMentions {
  readonly #pathsWithout = new Set<string>();

  /** The same files, each of which is searched when it is read. */
  watching(tree: FileTree): FileTree {
    return {
      revision: tree.revision,
      kindOf: (path) => tree.kindOf(path),
      walk: (folder, filter, onUnread) => tree.walk(folder, filter, onUnread),
      stream: (path) => tree.stream(path),
      preload: (paths) => tree.preload(paths),
      read: (path, scratch) => {
        const bytes = tree.read(path, scratch);
        if (!mayNameCache(bytes)) this.#pathsWithout.add(path);
        return bytes;
      },
    };
  }

  /** Whether the file at an absolute path was read, and does not name the cache. */
  rulesOut(path: string): boolean {
    return this.#pathsWithout.has(path);
  }
}
