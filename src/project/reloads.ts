import { dirname, sep } from 'node:path';
import type { Finding } from '../core/finding.js';
import type { Dependency } from '../load/files/tree.js';
import { Workspace } from '../load/workspace.js';

interface Kept<Value> {
  value: Value;
  basis: unknown;
  dependencies: Dependency[];
  warnings: Finding[];
}

/** Keeps what was loaded for as long as nothing that it was read from changes. It is for `--watch`. */
export class Reloads<Value> {
  readonly #kept = new Map<string, Kept<Value>>();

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

  /** `load` must read through the workspace that it is handed. A value made from `basis` goes when that is replaced. */
  async get(
    workspace: Workspace,
    key: string,
    load: (workspace: Workspace) => Promise<Value>,
    basis?: unknown,
  ): Promise<Value> {
    const kept = this.#kept.get(key);
    if (kept && kept.basis === basis) {
      for (const dependency of kept.dependencies) workspace.dependsOn(dependency);
      for (const warning of kept.warnings) workspace.warn(warning);
      return kept.value;
    }
    const dependencies: Dependency[] = [];
    const warnings: Finding[] = [];
    const onRead = (dependency: Dependency): void => {
      dependencies.push(dependency);
      workspace.dependsOn(dependency);
    };
    const onWarning = (warning: Finding): void => {
      warnings.push(warning);
      workspace.warn(warning);
    };
    const value = await load(new Workspace({ ...workspace.options, onRead, onWarning }));
    this.#kept.set(key, { value, basis, dependencies, warnings });
    return value;
  }
}
