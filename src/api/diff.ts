import { identifyChanges, needsAccepting } from '../diff/acceptance.js';
import { findChanges } from '../diff/compare/index.js';
import { allowDeprecatedRemovals } from '../diff/deprecated-removal.js';
import { type DiffResult, diffResultOf, type FailOn } from '../diff/gate.js';
import { addWitnesses } from '../diff/witness/index.js';
import { type AcceptOptions, applyAcceptFile } from '../load/accept.js';
import { httpOptionsOfSides } from '../load/origins.js';
import { loadSchema, type SchemaSource } from '../load/schema.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import type { HttpOptions } from '../remote/options.js';

export interface DiffOptions extends CommonOptions, AcceptOptions {
  /** What makes the result `failed`. Default: `breaking`, or `hits` with `documents`. */
  failOn?: FailOn;
  /** Let the removal of what the old schema had deprecated pass. */
  allowDeprecatedRemoval?: boolean;
  /** Request headers for the old endpoint alone. */
  oldHeaders?: HttpOptions['headers'];
  /** Request headers for the new endpoint alone. */
  newHeaders?: HttpOptions['headers'];
}

/** Compares two schemas: what changed, what breaks, and the proof. `strict` applies to the new one only. */
export async function diff(
  oldSource: SchemaSource,
  newSource: SchemaSource,
  options: DiffOptions = {},
): Promise<DiffResult> {
  const workspace = new Workspace(options);
  const { failOn = 'breaking' } = options;
  const [oldHttp, newHttp] = httpOptionsOfSides(
    workspace,
    { source: oldSource, headers: options.oldHeaders },
    { source: newSource, headers: options.newHeaders },
  );
  const before = await loadSchema(workspace, oldSource, { http: oldHttp, strict: false });
  const after = await loadSchema(workspace, newSource, { http: newHttp });

  await workspace.progress('Comparing the schemas');
  let changes = findChanges(before, after);
  changes = addWitnesses(before, after, changes);
  if (options.allowDeprecatedRemoval) changes = allowDeprecatedRemovals(before, changes);
  const causes = new Map(changes.map((change) => [change.finding, change]));
  const findings = await applyAcceptFile(workspace, [...causes.keys()], options, {
    check: 'diff',
    identify: identifyChanges(causes),
    needsEntry: (finding) => needsAccepting(finding, failOn),
  });
  return diffResultOf(findings, failOn);
}
