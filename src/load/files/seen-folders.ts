import { type Dirent, readdirSync } from 'node:fs';
import { cached } from '../../core/collections.js';
import { codeOf } from '../../core/errors.js';
import { runGit } from './git.js';
import { type IgnoreRules, isIgnored, rulesAbove, withRulesOf } from './gitignore.js';
import { decodeName, decodeNames, onDisk } from './names.js';
import { cannotRead } from './paths.js';
import type { FileHost } from './tree.js';

interface Entry {
  name: string;
  kind: 'file' | 'folder' | 'link' | 'other';
}

function kindOf(entry: Dirent | Dirent<Buffer>): Entry['kind'] {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'folder';
  return entry.isSymbolicLink() ? 'link' : 'other';
}

export function entriesOf(folder: string): Entry[] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes('\ufffd'))) {
    return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
  }
  // Node has replaced the bytes of a name that is not UTF-8.
  const exact = readdirSync(onDisk(folder), { withFileTypes: true, encoding: 'buffer' });
  return exact.map((entry) => ({ name: decodeName(entry.name), kind: kindOf(entry) }));
}

/** What the walks of one run have learnt. A config often has several globs that each walk all of `src`. */
export class SeenFolders {
  readonly host: FileHost;
  readonly #entries = new Map<string, Entry[]>();
  readonly #rulesAbove = new Map<string, IgnoreRules>();
  readonly #rulesInside = new Map<IgnoreRules, Map<string, IgnoreRules>>();
  readonly #verdicts = new Map<IgnoreRules, Map<string, boolean>>();
  readonly #committed = new Map<string, string[] | undefined>();

  constructor(host: FileHost) {
    this.host = host;
  }

  entriesOf(folder: string): Entry[] {
    try {
      return cached(this.#entries, folder, () => entriesOf(folder));
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return [];
      throw cannotRead(this.host, folder, error);
    }
  }

  rulesAbove(start: string): IgnoreRules {
    return cached(this.#rulesAbove, start, () => rulesAbove(this.host, start));
  }

  withRulesOf(outer: IgnoreRules, folder: string): IgnoreRules {
    const byFolder = cached(this.#rulesInside, outer, () => new Map());
    return cached(byFolder, folder, () => withRulesOf(this.host, outer, folder));
  }

  isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
    if (rules.length === 0) return false;
    const byPath = cached(this.#verdicts, rules, () => new Map());
    return cached(byPath, path, () => isIgnored(rules, path, isFolder));
  }

  /** The paths under a folder that are committed though the rules ignore them, or nothing if git cannot say. */
  committedThoughIgnored(start: string): string[] | undefined {
    return cached(this.#committed, start, () => {
      const listed = runGit(start, ['ls-files', '--cached', '--ignored', '--exclude-standard', '-z']);
      return 'failure' in listed ? undefined : decodeNames(listed.output);
    });
  }
}
