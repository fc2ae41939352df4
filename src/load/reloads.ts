import { dirname, sep } from 'node:path';
import { type Dependency, Workspace } from './workspace.js';

/** Keeps what was loaded for as long as nothing that it was read from changes. It is for `--watch`. */
export class Reloads<Value> {
  readonly #kept = new Map<string, { value: Value; dependencies: Dependency[] }>();

  /** Drops whatever these absolute paths touch. With no path it is time to poll, which drops what came from a URL. */
  forget(changed: ReadonlySet<string>): void {
    const paths = [...changed];
    const isTouched = (dependency: Dependency): boolean => {
      if (dependency.kind === 'url') return paths.length === 0;
      const isAtOrUnder = (path: string): boolean => (dependency.path + sep).startsWith(path + sep);
      return paths.some((path) => isAtOrUnder(path) || dirname(path) === dependency.path);
    };
    for (const [key, { dependencies }] of this.#kept)
      if (dependencies.some(isTouched)) this.#kept.delete(key);
  }

  /** `load` must read through the workspace that it is handed. */
  async get(
    workspace: Workspace,
    key: string,
    load: (workspace: Workspace) => Promise<Value>,
  ): Promise<Value> {
    const kept = this.#kept.get(key);
    if (kept) return kept.value;
    const dependencies: Dependency[] = [];
    const onRead = (dependency: Dependency): void => {
      dependencies.push(dependency);
      workspace.dependsOn(dependency);
    };
    const value = await load(new Workspace({ ...workspace.options, onRead }));
    this.#kept.set(key, { value, dependencies });
    return value;
  }
}
