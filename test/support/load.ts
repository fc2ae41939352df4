import { projectOfSchema } from '../../src/project/loaded.js';
import { printSdl } from '../../src/schema/print.js';

/** Loads a source in a folder, and gives what tests look at. */
export async function load(cwd, source, options = {}) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const schema = await projectOfSchema(source, { cwd, env: {}, onWarning, ...options }).schema();
  return { schema, warnings, sdl: printSdl(schema), types: [...schema.types.keys()] };
}

/** The error that a promise must end in. */
export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error('Expected a failure.')),
    (error) => error,
  );
}
