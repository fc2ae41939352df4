import { type FSWatcher, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { statOrNothing } from '../load/files/input-log.js';
import { InputStates } from '../load/files/input-states.js';
import { onDisk } from '../load/files/names.js';
import type { Dependency } from '../load/files/tree.js';

/** A save or a checkout is a burst of events. It is over after this long without one. */
const QUIET_MS = 4;
const MAX_BURST_MS = 500;
/** Some editors first remove or empty the file that they save. */
const REFILL_MS = 75;
/** Network drives and containers' mounts may send no events, so the inputs are also compared this often. */
const COMPARE_MS = 2000;

/**
 * Waits for changes to what a job has read. An event only says when to look: what changed is found by comparing
 * states, so a lost or a late event can delay a run but not prevent it.
 */
export class InputWatcher {
  /** Whether the job read a URL, which can only be polled. */
  #needsPolling = false;
  readonly #states: InputStates;
  /** By folder. Folders are watched, since editors replace files rather than write them. */
  readonly #watchers = new Map<string, { identity: string; watcher: FSWatcher }>();
  #pathsThatMatter: ReadonlySet<string> = new Set();
  readonly #eventPaths = new Set<string>();
  #eventCount = 0;
  #wake: (() => void) | undefined;

  /** `output`, an absolute path, is the job's own file. Its coming and going is no change. */
  constructor(output: string | undefined) {
    this.#states = new InputStates(output);
  }

  add(dependency: Dependency): void {
    if (dependency.kind === 'url') this.#needsPolling = true;
    else this.#states.add(dependency);
  }

  /** Waits for a change, the time to poll, or the signal. Returns the absolute paths that changed. */
  async nextChanges(signal: AbortSignal, pollMs: number): Promise<ReadonlySet<string>> {
    const pollAt = this.#needsPolling ? Date.now() + pollMs : Number.POSITIVE_INFINITY;
    this.#states.endRun();
    this.#eventPaths.clear();
    this.#watchFolders();
    while (!signal.aborted) {
      const changed = await this.#takeChanges();
      if (changed.size > 0 || Date.now() >= pollAt) return changed;
      // Whatever happened before a new watcher began must still be found, so the states are compared once more.
      if (!this.#watchFolders()) await this.#waitForEvents(signal, Math.min(COMPARE_MS, pollAt - Date.now()));
    }
    return new Set();
  }

  async #takeChanges(): Promise<Set<string>> {
    const changed = this.#takeOneSave() ?? this.#states.takeChanges();
    if ([...changed].every((path) => statOrNothing(path)?.size)) return changed;
    await sleep(REFILL_MS);
    return new Set([...changed, ...this.#states.takeChanges()]);
  }

  /** Most saves touch one file, and then the run need not wait for all inputs to be compared. That is done after it. */
  #takeOneSave(): Set<string> | undefined {
    const [path, another] = this.#eventPaths;
    this.#eventPaths.clear();
    const isOneSave = path !== undefined && another === undefined && this.#states.takeChangeOfFile(path);
    return isOneSave ? new Set([path]) : undefined;
  }

  close(): void {
    for (const { watcher } of this.#watchers.values()) watcher.close();
  }

  async #waitForEvents(signal: AbortSignal, maxMs: number): Promise<void> {
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      const timer = setTimeout(wake, maxMs);
      signal.addEventListener('abort', wake);
      this.#wake = wake;
    });
    const giveUpAt = Date.now() + MAX_BURST_MS;
    while (this.#eventCount > 0 && Date.now() < giveUpAt) {
      this.#eventCount = 0;
      await sleep(QUIET_MS);
    }
  }

  /** Watches every folder on the way to an input, anew if it was removed and made again. Says whether any watcher is new. */
  #watchFolders(): boolean {
    const { paths, folders } = this.#states.whereToListen();
    this.#pathsThatMatter = paths;
    let isAnyNew = false;
    for (const folder of folders) {
      const stats = statOrNothing(folder);
      const identity = stats?.isDirectory() ? `${stats.dev} ${stats.ino} ${stats.birthtimeNs}` : undefined;
      if (this.#watchers.get(folder)?.identity === identity) continue;
      this.#unwatch(folder);
      if (identity) this.#watch(folder, identity);
      isAnyNew ||= this.#watchers.has(folder);
    }
    return isAnyNew;
  }

  #watch(folder: string, identity: string): void {
    const notice = (_event: string, name: string | null): void => {
      const path = join(folder, name ?? '');
      if (!this.#pathsThatMatter.has(path) && !this.#states.isListed(folder)) return;
      // A new folder may get the number of the one that it replaces, so the old watcher goes when its name changes hands.
      this.#unwatch(path);
      this.#eventPaths.add(path);
      this.#eventCount += 1;
      this.#wake?.();
    };
    try {
      const watcher = watch(onDisk(folder), notice).on('error', () => this.#unwatch(folder));
      this.#watchers.set(folder, { identity, watcher });
    } catch {
      // The system may have no watchers left. The regular comparison still sees each change.
    }
  }

  #unwatch(folder: string): void {
    this.#watchers.get(folder)?.watcher.close();
    this.#watchers.delete(folder);
  }
}
