import type { ReadingMemory } from '../documents/resolve/import-graph.js';
import type { Schema } from '../schema/model.js';
import { ValidRoots } from '../validation/valid-roots.js';
import { Reloads } from './reloads.js';

/** What one run of a watch leaves for the next. */
export interface ProjectMemory {
  files: ReadingMemory;
  schemas: Reloads<Schema>;
  validRoots: ValidRoots;
}

/** A job for a watch: each call loads, parses and checks again only what the changed paths touch. */
export function withMemory<Options, Result>(
  job: (options: Options, memory: ProjectMemory) => Result,
): (options: Options, changed: ReadonlySet<string>) => Result {
  const memory: ProjectMemory = { files: new Map(), schemas: new Reloads(), validRoots: new ValidRoots() };
  return (options, changed) => {
    memory.schemas.forget(changed);
    return job(options, memory);
  };
}
