import { groupBy } from '../core/collections.js';
import { type Assembled, assembleSchema } from '../schema/assemble.js';
import { findBreaches } from '../schema/conformance.js';
import type { SchemaPart } from '../schema/parse-sdl.js';
import { chooseRootNames, findRootNameClashes, foldRoots } from './roots.js';
import { scopesOf } from './scopes.js';

export interface StitchSettings {
  /** Unite same-named types, so that only members that contradict each other conflict. */
  mergeTypes?: boolean;
}

/** Makes one schema of several sources. With no errors, the result is a valid schema. */
export function stitchSources(
  sources: readonly (readonly SchemaPart[])[],
  settings: StitchSettings = {},
): Assembled {
  const scopes = scopesOf(sources);
  const names = chooseRootNames(scopes);
  const assembled = assembleSchema(foldRoots(scopes, names), settings.mergeTypes ? 'unite' : 'stitch');
  const clashes = settings.mergeTypes ? [] : findRootNameClashes(scopes, names);
  const errors = [...clashes, ...assembled.errors];
  if (errors.length > 0) return { ...assembled, errors };

  const breaches = groupBy(findBreaches(assembled.schema), ({ severity }) => severity);
  return {
    schema: assembled.schema,
    errors: breaches.get('error') ?? [],
    warnings: [...assembled.warnings, ...(breaches.get('warning') ?? [])],
  };
}
