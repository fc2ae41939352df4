import { loadSchema } from '../../src/load/schema/index.js';
import { Workspace } from '../../src/load/workspace.js';
import { printSdl } from '../../src/schema/print.js';

/** Loads a source in a folder, and gives what tests look at. */
export async function load(cwd, source, options = {}) {
  const warnings = [];
  const workspace = new Workspace({
    cwd,
    env: {},
    onWarning: (warning) => warnings.push(warning),
    ...options,
  });
  const schema = await loadSchema(workspace, source);
  return { schema, warnings, sdl: printSdl(schema), types: [...schema.types.keys()] };
}

/** The error that a promise must end in. */
export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error('Expected a failure.')),
    (error) => error,
  );
}
