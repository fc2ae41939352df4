import { dirname, join } from 'node:path';
import { realPathOf } from './disk-walk.js';
import { statOrNothing } from './input-log.js';
import { foldersUpFrom } from './paths.js';
import { entriesOf } from './seen-folders.js';
import type { Dependency, WantsEntry } from './tree.js';

interface Watched {
  /** Text that changes when the input does. */
  state: string;
  look(): string;
}

const [MISSING, FOLDER] = ['', 'folder'];

function takeChange(watched: Watched): boolean {
  const before = watched.state;
  watched.state = watched.look();
  return watched.state !== before;
}

interface Listing {
  /** The folder's own state when it was last listed. While that holds, so does the list. */
  stamp: string;
  /** Whether each entry is a folder, by name. */
  entries: Map<string, boolean>;
  /** What the walks of the last run that came here were looking for. */
  wants: WantsEntry[];
  run: number;
}

function stampOf(path: string, stats = statOrNothing(path)): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : MISSING;
}

/** Where a file may be, a folder counts only as being there. */
function fileStateOf(path: string): string {
  const stats = statOrNothing(path);
  if (!stats) return MISSING;
  return stats.isDirectory() ? FOLDER : stampOf(path, stats);
}

function listEntries(folder: string): Map<string, boolean> {
  const entries = new Map<string, boolean>();
  try {
    for (const { name, kind } of entriesOf(folder)) {
      const isLinkToFolder = kind === 'link' && statOrNothing(join(folder, name))?.isDirectory() === true;
      entries.set(name, kind === 'folder' || isLinkToFolder);
    }
  } catch {
    // The run reports a folder that cannot be read.
  }
  return entries;
}

/** An input that is not there yet is no link. */
function targetOf(path: string): string {
  try {
    return realPathOf(path);
  } catch {
    return path;
  }
}

/** The state of each input from just before a job read it, against which later changes are found. */
export class InputStates {
  readonly #outputs = new Set<string>();
  readonly #watched = new Map<string, Watched>();
  readonly #listings = new Map<string, Listing>();
  /** Each input, its target if it is a link, and every folder above those. */
  readonly #paths = new Set<string>();
  readonly #folders = new Set<string>();
  #run = 0;

  constructor(output: string | undefined) {
    if (output !== undefined) this.#outputs.add(output);
  }

  add(dependency: Exclude<Dependency, { kind: 'url' }>): void {
    const { path } = dependency;
    if (dependency.kind === 'output') this.#outputs.add(path);
    else if (dependency.kind === 'folder') this.#addFolder(path, dependency.wants);
    else if (dependency.kind === 'file') this.#addFile(path, dependency.isMissing);
    else if (!this.#watched.has(path)) this.#watched.set(path, { state: dependency.look(), ...dependency });
  }

  endRun(): void {
    this.#run += 1;
  }

  /** The paths whose events matter, and the folders that report those. */
  whereToListen(): { paths: ReadonlySet<string>; folders: ReadonlySet<string> } {
    return { paths: this.#paths, folders: this.#folders };
  }

  isListed(folder: string): boolean {
    return this.#listings.has(folder);
  }

  /** What has changed since it was added, or since the last call. */
  takeChanges(): Set<string> {
    const changed = new Set<string>();
    for (const [path, watched] of this.#watched) if (takeChange(watched)) changed.add(path);
    for (const [folder, listing] of this.#listings) {
      for (const path of this.#changedEntries(folder, listing)) changed.add(path);
    }
    return changed;
  }

  /**
   * Whether this is a file that was there, is still there, and has changed. The other inputs are not compared. A file
   * that came or went also changed its folder's list, so it is left to `takeChanges`, which reports it once.
   */
  takeChangeOfFile(path: string): boolean {
    const watched = this.#watched.get(path);
    if (!watched || watched.state === MISSING || watched.state === FOLDER) return false;
    return statOrNothing(path)?.isFile() === true && takeChange(watched);
  }

  #addFile(path: string, isMissing = false): void {
    if (this.#watched.has(path)) return;
    const look = (): string => fileStateOf(path);
    this.#watched.set(path, { state: isMissing ? MISSING : look(), look });
    this.#listenFor(path);
  }

  #addFolder(folder: string, wants: WantsEntry): void {
    const known = this.#listings.get(folder);
    if (known) {
      known.wants = known.run === this.#run ? [...known.wants, wants] : [wants];
      known.run = this.#run;
      return;
    }
    const stamp = stampOf(folder);
    this.#listings.set(folder, { stamp, entries: listEntries(folder), wants: [wants], run: this.#run });
    this.#folders.add(folder);
    this.#listenFor(folder);
  }

  #listenFor(input: string): void {
    for (const path of [input, targetOf(input)].flatMap((each) => [...foldersUpFrom(each)])) {
      this.#paths.add(path);
      this.#folders.add(dirname(path));
    }
  }

  /** Logs and editors' scratch files come and go beside the inputs, and are no change. */
  #changedEntries(folder: string, listing: Listing): string[] {
    const stamp = stampOf(folder);
    if (stamp === listing.stamp) return [];
    const [before, after] = [listing.entries, listEntries(folder)];
    const cameOrWent = stamp === MISSING || listing.stamp === MISSING;
    Object.assign(listing, { stamp, entries: after });
    const entries = [...before, ...after]
      .filter(([name]) => before.get(name) !== after.get(name))
      .filter(([name, isFolder]) => listing.wants.some((wants) => wants(name, isFolder)))
      .map(([name]) => join(folder, name))
      .filter((path) => !this.#outputs.has(path));
    return cameOrWent ? [folder, ...entries] : entries;
  }
}
