import type { Identity } from '../core/accepted.js';
import { groupBy } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { type Change, identityOf } from '../diff/change.js';
import { findChanges } from '../diff/compare/index.js';
import { allowDeprecatedRemovals } from '../diff/deprecated-removal.js';
import { type DiffResult, diffResultOf, FAIL_ON, type FailOn, failsGate } from '../diff/gate.js';
import type { Impact } from '../diff/hits/index.js';
import { refuseUncheckedPass } from '../diff/unchecked.js';
import type { Documents } from '../documents/model.js';
import { type AcceptOptions, applyAcceptFile } from '../load/accept.js';
import type { DocumentSource } from '../load/documents/files.js';
import { httpOptionsOfSides } from '../load/origins.js';
import { splitNegations } from '../load/pointer.js';
import { pathsOf, type SchemaSource } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import { LoadedProject } from '../project/loaded.js';
import type { DocumentOptions } from '../project/request.js';
import type { HttpOptions } from '../remote/options.js';
import type { Schema } from '../schema/model.js';

export interface DiffOptions extends CommonOptions, AcceptOptions, DocumentOptions {
  /** The clients' documents. Each place in them that a change hits becomes an `error` finding. */
  documents?: DocumentSource;
  /** What makes the result `failed`. Default: `breaking`, or `hits` with `documents`. */
  failOn?: FailOn;
  /** Let the removal of what the old schema had deprecated pass. */
  allowDeprecatedRemoval?: boolean;
  /** Request headers for the old endpoint alone. */
  oldHeaders?: HttpOptions['headers'];
  /** Request headers for the new endpoint alone. */
  newHeaders?: HttpOptions['headers'];
  /** @internal For a report that would not show them. */
  skipWitnesses?: boolean;
}

/** Compares two schemas: what changed, what breaks, and the proof. `strict` applies to the new one only. */
export async function diff(
  oldSource: SchemaSource,
  newSource: SchemaSource,
  options: DiffOptions = {},
): Promise<DiffResult> {
  const workspace = new Workspace(options);
  const paths = [options.documents ?? []].flat();
  const failOn = gateOf(options.failOn, paths.length > 0);
  const [oldHttp, newHttp] = httpOptionsOfSides(
    workspace,
    { sources: pathsOf(oldSource), headers: options.oldHeaders },
    { sources: pathsOf(newSource), headers: options.newHeaders },
  );
  const { tags, ignore } = options;
  const project = new LoadedProject(workspace, {
    schema: newSource,
    loading: { http: newHttp },
    tags,
    ignore,
  });
  const before = await project
    .with({ schema: oldSource, loading: { http: oldHttp, strict: false } })
    .schema();
  const after = await project.schema();

  await workspace.progress('Comparing the schemas');
  let changes = findChanges(before, after, (warning) => workspace.warn(warning));
  if (!options.skipWitnesses) {
    const { addWitnesses } = await import('../diff/witness/index.js');
    changes = addWitnesses(before, after, changes);
  }
  if (options.allowDeprecatedRemoval) changes = allowDeprecatedRemovals(before, changes);
  const clients = await loadClients(project, paths, ignore);
  const impact = clients.length > 0 ? await impactOn(workspace, before, after, changes, clients) : undefined;

  const identities = new Map<Finding, Identity | undefined>();
  for (const change of impact?.changes ?? changes) identities.set(change.finding, identityOf(change));
  for (const { finding, cause } of impact?.hits ?? []) identities.set(finding, cause && identityOf(cause));
  const findings = await applyAcceptFile(workspace, [...identities.keys()], options, {
    check: 'diff',
    configured: (await project.settings()).accept,
    identify: (finding) => identities.get(finding),
    // With `--fail-on never` nothing fails, but breaking changes are still written to the accept file.
    needsEntry: (finding) => failsGate(finding, failOn === 'never' ? 'breaking' : failOn),
  });
  const result = diffResultOf(findings, failOn, impact);
  if (impact) refuseUncheckedPass(result, clients);
  for (const problem of clients.flatMap((each) => each.reachedFindings)) {
    workspace.warn({ ...problem, severity: 'warning' });
  }
  return result;
}

/** A gate that could never close is refused. */
function gateOf(failOn: FailOn | undefined, hasDocuments: boolean): FailOn {
  if (failOn === undefined) return hasDocuments ? 'hits' : 'breaking';
  if (!FAIL_ON.includes(failOn)) throw new GqltError(`failOn must be one of ${FAIL_ON.join(', ')}.`);
  if (failOn !== 'hits' || hasDocuments) return failOn;
  throw new GqltError('--fail-on hits needs operations to look for hits in.', {
    help: 'Name them with --documents.',
  });
}

/** The working tree, each git revision and each manifest load apart, since releases have fragments of the same names. */
async function loadClients(
  project: LoadedProject,
  paths: readonly string[],
  ignored: readonly string[] = [],
): Promise<Documents[]> {
  if (paths.length === 0) return [];
  const { wanted, unwanted } = splitNegations(paths);
  const groups = wanted.length > 0 ? groupBy(wanted, releaseOf).values() : [[]];
  const releases: Documents[] = [];
  for (const group of groups) {
    releases.push(await project.with({ paths: group, ignore: [...ignored, ...unwanted] }).documents());
  }
  return releases;
}

function releaseOf(path: string): string | undefined {
  return path.toLowerCase().endsWith('.json') ? path : /^git:[^:]+/.exec(path)?.[0];
}

async function impactOn(
  workspace: Workspace,
  before: Schema,
  after: Schema,
  changes: readonly Change[],
  clients: readonly Documents[],
): Promise<Impact> {
  const { findImpact } = await import('../diff/hits/index.js');
  await workspace.progress('Looking for operations that are hit');
  return findImpact(before, after, changes, clients);
}
