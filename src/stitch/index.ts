import { groupBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { type Assembled, assembleSchema } from '../schema/assemble.js';
import { findSpecViolations } from '../schema/conformance.js';
import type { SchemaPart } from '../schema/parse-sdl.js';
import { findOneSidedInputs } from './inputs.js';
import { chooseRootNames, findDoubleRoots, findRootNameClashes, foldRoots } from './roots.js';
import { scopesOf } from './scopes.js';
import { withoutOwnedExternals } from './subgraphs.js';

export interface StitchSettings {
  /** Unite same-named types, so that only members that contradict each other conflict. */
  mergeTypes?: boolean;
}

/** With `--merge-types`, an ordinary type that has a root's name is merged into the root, with a warning. */
function asUnited(clash: Finding): Finding {
  return { ...clash, severity: 'warning', message: `${clash.message} Its fields are now root fields.` };
}

/** Makes one schema of several sources. With no errors, the result is a valid schema. */
export function stitchSources(
  sources: readonly (readonly SchemaPart[])[],
  settings: StitchSettings = {},
): Assembled {
  const scopes = scopesOf(settings.mergeTypes ? withoutOwnedExternals(sources) : sources);
  const names = chooseRootNames(scopes);
  const assembled = assembleSchema(foldRoots(scopes, names), settings.mergeTypes ? 'unite' : 'stitch');
  const doubleRoots = findDoubleRoots(scopes);
  // Such a root has no one new name, so the merge's own errors would be about the renaming.
  if (doubleRoots.length > 0) return { ...assembled, errors: doubleRoots };

  const clashes = findRootNameClashes(scopes, names);
  const errors = [
    ...(settings.mergeTypes ? findOneSidedInputs(sources.flat()) : clashes),
    ...assembled.errors,
  ];
  if (errors.length > 0) return { ...assembled, errors };

  const violations = groupBy(findSpecViolations(assembled.schema), ({ severity }) => severity);
  return {
    schema: assembled.schema,
    errors: violations.get('error') ?? [],
    warnings: [...clashes.map(asUnited), ...assembled.warnings, ...(violations.get('warning') ?? [])],
  };
}
