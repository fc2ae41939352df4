import { identitiesOf } from '../core/accepted.js';
import { uniqueBy } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { formatPlace } from '../core/finding.js';
import { type Change, identityOf } from '../diff/change.js';
import { findChanges } from '../diff/compare/index.js';
import { allowDeprecatedRemovals } from '../diff/deprecated-removal.js';
import { type DiffResult, diffResultOf, FAIL_ON, type FailOn, failsGate } from '../diff/gate.js';
import type { Impact } from '../diff/hits/index.js';
import { refuseUncheckedPass } from '../diff/unchecked.js';
import type { Unchecked } from '../documents/unchecked.js';
import { type AcceptOptions, applyAcceptFile } from '../load/accept.js';
import type { DocumentSource } from '../load/documents/files.js';
import { unreadPath } from '../load/files/unread.js';
import { httpOptionsOfSides } from '../load/origins.js';
import { pathsOf, type SchemaSource, sourcesOf } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import { identityOf as identityOfProject } from '../project/identity.js';
import { type InventoryOptions, warnOfUnchecked, withInventory } from '../project/inventory.js';
import { LoadedProject } from '../project/loaded.js';
import type { DocumentOptions } from '../project/request.js';
import { applyRules, choicesOf, joinFindings } from '../project/rules/index.js';
import { textsOfSchema } from '../project/rules/texts.js';
import type { RulesOption } from '../project/rules/written.js';
import type { HttpOptions } from '../remote/options.js';
import { unfollowedImport } from '../schema/imported.js';
import type { Schema } from '../schema/model.js';
import type { ClientDocuments } from './diff-clients.js';

export interface DiffOptions
  extends CommonOptions,
    AcceptOptions,
    DocumentOptions,
    InventoryOptions,
    RulesOption {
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
  const unreadOfSchemas: Unchecked[] = [];
  const workspace = new Workspace({
    ...options,
    onWarning(finding) {
      // A part of a schema that was not read may hide a change, so it belongs in the report.
      if (finding.code === unreadPath.code || finding.code === unfollowedImport.code)
        unreadOfSchemas.push({ finding });
      else options.onWarning?.(finding);
    },
  });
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
    .with({ schema: oldSource, loading: { http: oldHttp, strict: false, isBaseline: true } })
    .schema();
  const after = await project.schema();
  const clients =
    paths.length > 0 ? await (await import('./diff-clients.js')).loadClients(project, paths, ignore) : [];
  const result = await diffSchemas(project, { before, after, clients }, { ...options, failOn });
  const identity = await identityOfProject(workspace, undefined, sourcesOf(newSource), project.schema);
  const [first = { ...identity, files: 0, operations: 0, fragments: 0, unchecked: [] }, ...others] =
    clients.map(({ inventory }) => inventory);
  const inventories = [
    {
      ...first,
      unchecked: [
        ...first.unchecked,
        ...uniqueBy(unreadOfSchemas, ({ finding }) => formatPlace(finding) + finding.message),
      ],
    },
    ...others,
  ];
  warnOfUnchecked(inventories, options);
  return withInventory(result, inventories);
}

/** What a diff is about, once it is loaded. With no client, nothing is searched for hits. */
export interface DiffInputs {
  before: Schema;
  after: Schema;
  clients: readonly Client[];
  /** From `findChanges`, if the caller has them already. */
  changes?: Change[];
}

type Client = Pick<ClientDocuments, 'documents'> & { inventory: { unchecked: readonly Unchecked[] } };

/** @internal The changes and their hits, with the accept file of the project applied. `withInventory` adds what was not checked. */
export async function diffSchemas(
  project: LoadedProject,
  { before, after, clients, changes: known }: DiffInputs,
  options: Pick<DiffOptions, 'failOn' | 'allowDeprecatedRemoval' | 'skipWitnesses' | 'rules'> &
    AcceptOptions = {},
): Promise<DiffResult> {
  const { workspace } = project;
  const failOn = gateOf(options.failOn, clients.length > 0);
  const choices = await choicesOf(project, options);
  await workspace.progress('Comparing the schemas');
  let changes = known ?? findChanges(before, after, (warning) => workspace.warn(warning));
  if (!options.skipWitnesses) {
    const { addWitnesses } = await import('../diff/witness/index.js');
    changes = addWitnesses(before, after, changes);
  }
  if (options.allowDeprecatedRemoval) changes = allowDeprecatedRemovals(before, changes);
  const impact = clients.length > 0 ? await impactOn(workspace, before, after, changes, clients) : undefined;

  // Rules judge the changes only. An operation that is hit breaks whatever the change is called.
  const judged = (impact?.changes ?? changes).map((change) => ({
    ...change.finding,
    identity: identityOf(change),
  }));
  const ruled = joinFindings([
    await applyRules(judged, { check: 'diff', choices, texts: textsOfSchema(after) }),
  ]);
  const identities = identitiesOf(ruled.findings);
  for (const { finding, cause } of impact?.hits ?? []) identities.set(finding, cause && identityOf(cause));
  const findings = await applyAcceptFile(workspace, [...identities.keys()], options, {
    check: 'diff',
    configured: (await project.settings()).accept,
    identify: (finding) => identities.get(finding),
    // With `--fail-on never` nothing fails, but breaking changes are still written to the accept file.
    needsEntry: (finding) => failsGate(finding, failOn === 'never' ? 'breaking' : failOn),
  });
  const result = diffResultOf(findings, failOn, impact?.reach);
  refuseUncheckedPass(
    result,
    changes,
    clients.flatMap(({ inventory }) => inventory.unchecked),
  );
  return { ...result, summary: { ...result.summary, ...ruled.counts } };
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

async function impactOn(
  workspace: Workspace,
  before: Schema,
  after: Schema,
  changes: readonly Change[],
  clients: readonly Client[],
): Promise<Impact> {
  const { findImpact } = await import('../diff/hits/index.js');
  await workspace.progress('Looking for operations that are hit');
  return findImpact(
    before,
    after,
    changes,
    clients.map(({ documents }) => documents),
  );
}
