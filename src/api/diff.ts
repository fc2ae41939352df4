import { identifyChanges, needsAccepting } from '../diff/acceptance.js';
import { findChanges } from '../diff/compare/index.js';
import { allowDeprecatedRemovals } from '../diff/deprecated-removal.js';
import { type DiffResult, diffResultOf, type FailOn } from '../diff/gate.js';
import { type AcceptOptions, applyAcceptFile } from '../load/accept.js';
import { loadSchema, type SchemaSource } from '../load/schema.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';

export interface DiffOptions extends CommonOptions, AcceptOptions {
  /** What makes the result `failed`. Default: `breaking`, or `hits` with `documents`. */
  failOn?: FailOn;
  /** Let the removal of what the old schema had deprecated pass. */
  allowDeprecatedRemoval?: boolean;
}

/** Compares two schemas: what changed, what breaks, and the proof. `strict` applies to the new one only. */
export async function diff(
  oldSource: SchemaSource,
  newSource: SchemaSource,
  options: DiffOptions = {},
): Promise<DiffResult> {
  const workspace = new Workspace(options);
  const { failOn = 'breaking' } = options;
  const before = await loadSchema(workspace, oldSource, { strict: false });
  const after = await loadSchema(workspace, newSource);

  await workspace.progress('Comparing the schemas');
  let changes = findChanges(before, after);
  if (options.allowDeprecatedRemoval) changes = allowDeprecatedRemovals(before, changes);
  const causes = new Map(changes.map((change) => [change.finding, change]));
  const findings = await applyAcceptFile(workspace, [...causes.keys()], options, {
    check: 'diff',
    identify: identifyChanges(causes),
    needsEntry: (finding) => needsAccepting(finding, failOn),
  });
  return diffResultOf(findings, failOn);
}
