import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type FSWatcher, watch } from 'chokidar';
import type { Dependency } from '../load/files/tree.js';

/** Editors save in several steps, and chokidar drops a second change within 50 ms of the first. */
const SETTLE_MS = 75;
/** File systems stamp times with a clock that lags a little. */
const CLOCK_SLACK_MS = 20;

/** Notices changes to what a job has read. It watches folders, since editors replace files rather than write them. */
export class InputWatcher {
  /** Whether the job read a URL, which can only be polled. */
  needsPolling = false;
  readonly #output: string | undefined;
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #watched = new Set<string>();
  readonly #watchers: FSWatcher[] = [];
  #changed = new Set<string>();
  #wake: (() => void) | undefined;

  /** Changes to `output`, an absolute path, are the job's own. */
  constructor(output: string | undefined) {
    this.#output = output;
  }

  add(dependency: Dependency): void {
    if (dependency.kind === 'url') this.needsPolling = true;
    else (dependency.kind === 'file' ? this.#files : this.#folders).add(dependency.path);
  }

  /** Starts watching what was added. Whatever changed there since the job began counts as a change. */
  async catchUp(jobStartedAt: number): Promise<void> {
    const paths = [...this.#files, ...this.#folders];
    const homes = [...[...this.#files].map(nearestFolder), ...this.#folders];
    const fresh = new Set(homes.filter((folder) => !this.#watched.has(folder) && existsSync(folder)));
    if (fresh.size === 0) return;
    for (const folder of fresh) this.#watched.add(folder);

    const watcher = watch([...fresh], { depth: 0, ignoreInitial: true, ignorePermissionErrors: true });
    this.#watchers.push(watcher);
    watcher.on('all', (event, path) => this.#notice(path, event === 'unlinkDir'));
    await new Promise<void>((resolve, reject) => watcher.once('ready', resolve).on('error', reject));

    for (const path of paths.filter((each) => fresh.has(each) || fresh.has(dirname(each)))) {
      const changedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
      if (changedAt >= jobStartedAt - CLOCK_SLACK_MS && changedAt <= Date.now()) this.#changed.add(path);
    }
  }

  /** Waits for a change, the time to poll, or the signal. Returns the absolute paths that changed. */
  async nextChanges(signal: AbortSignal, pollMs: number): Promise<ReadonlySet<string>> {
    if (this.#changed.size === 0 && !signal.aborted) {
      const woken = new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
      const wake = (): void => this.#wake?.();
      // The timer also keeps the process alive when there is no folder to watch.
      const timer = setInterval(() => this.needsPolling && wake(), pollMs);
      signal.addEventListener('abort', wake);
      await woken;
      clearInterval(timer);
      signal.removeEventListener('abort', wake);
    }
    if (this.#changed.size > 0) await sleep(SETTLE_MS);
    const changed = this.#changed;
    this.#changed = new Set();
    return changed;
  }

  async close(): Promise<void> {
    await Promise.all(this.#watchers.map((watcher) => watcher.close()));
  }

  #notice(path: string, isRemovedFolder: boolean): void {
    if (isRemovedFolder) this.#watched.delete(path);
    if (path === this.#output || !this.#matters(path)) return;
    this.#changed.add(path);
    this.#wake?.();
  }

  #matters(path: string): boolean {
    if (this.#files.has(path) || this.#folders.has(path)) return true;
    if (this.#folders.has(dirname(path))) return mayHoldInput(path);
    return [...this.#files].some((file) => file.startsWith(path) && nearestFolder(file).startsWith(path));
  }
}

/** Logs and editors' scratch files come and go beside the inputs, and must not set off a run. */
function mayHoldInput(path: string): boolean {
  const name = basename(path);
  if (name.startsWith('.')) return name === '.gitignore';
  const isSource = /\.(?:graphqls?|gqls?|json|[cm]?[jt]sx?|vue|svelte|astro)$/i.test(name);
  return isSource || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

function nearestFolder(file: string): string {
  let folder = dirname(file);
  while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}
