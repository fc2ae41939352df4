import { withoutConsole } from '../cache/apollo/model.js';
import { DEFAULT_CONFIG } from '../cache/config/model.js';
import { describeFaults } from '../cache/replay/findings.js';
import { leftOutBy, policyPlacesIn } from '../cache/replay/left-out.js';
import { MockedReplay } from '../cache/replay/mocked.js';
import { Replayer } from '../cache/replay/replayer.js';
import { playAll, playPairs } from '../cache/replay/together.js';
import { InputMaker } from '../cache/replay/variables.js';
import { completeOperationsOf, findInvalid, simulateOperations } from '../cache/store/operations.js';
import { Policies } from '../cache/store/policies.js';
import type { CheckResult, ProblemCounts } from '../core/check-result.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import { checkExpansion, type ExpansionLimit } from '../documents/selections/expansion.js';
import { ALL_SELECTIONS } from '../documents/selections/filter.js';
import { pickOperation } from '../documents/single.js';
import type { DocumentSource } from '../load/documents/files.js';
import { type JsonArgument, readJsonArgument } from '../load/json-argument.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { LoadedProject } from '../project/loaded.js';
import type { ProjectOptions } from '../project/request.js';
import { choicesOf } from '../project/rules/index.js';
import type { Endpoint } from '../remote/endpoint.js';
import { possibleTypesOf } from '../schema/possible-types.js';
import { findErrors } from '../validation/index.js';
import { loadCacheMaker, type RealCacheOptions } from './cache/real-cache.js';
import { mockedScalars, type PreparedOperation, prepareOperations } from './cache/replay-inputs.js';
import { type CacheReportOptions, reportOnCache, withoutCache } from './cache/report.js';
import { cacheScopeOf } from './cache/scope.js';

export interface CacheReplayOptions extends ProjectOptions, RealCacheOptions, CacheReportOptions {
  /** Take the data from this URL. Default: from mocks, with no request. */
  endpoint?: string;
  /** The mutations that may be sent to `endpoint`, by name. */
  operations?: readonly string[];
  /** Values by the name of a variable, or by that of an operation: an object, JSON text, or the path of a JSON file. */
  variables?: JsonArgument;
  /** Another seed gives other mocks. Default: 0. */
  seed?: number;
}

/** `operations` counts those that were replayed. `client` is the project's, if that is not Apollo's. */
export type CacheReplayResult = CheckResult<
  ProblemCounts & { operations: number; silenced?: number; client?: string }
>;

/** The real cache takes each operation whole, so it writes a shared fragment again for each. */
const LIMIT: ExpansionLimit = { job: 'cache replay', selections: 500_000 };

interface Played {
  count: number;
  skipped: Finding[];
}

/** Writes operations to Apollo's real cache, and finds those that throw or do not read back after the others. */
export async function cacheReplay(
  source?: DocumentSource,
  options: CacheReplayOptions = {},
): Promise<CacheReplayResult> {
  const { seed = 0, operations: named = [] } = options;
  if (!Number.isSafeInteger(seed)) throw new GqltError('The seed must be a whole number.');
  if (named.length > 0 && options.endpoint === undefined) {
    throw new GqltError('--operation names a mutation to send, so it needs --endpoint.', {
      help: 'With mocks, every operation is replayed and nothing is sent.',
    });
  }
  const project = await loadProject(new Workspace(options), { ...options, paths: source });
  const { workspace } = project;
  const choices = await choicesOf(project, options);
  const schema = await project.schema();
  const documents = await project.documents();
  const scope = await cacheScopeOf(project, options);
  if (scope.otherClient) return withoutCache(project, scope.otherClient);
  // This refuses a name that is unknown, or that could mean two mutations.
  for (const name of named) pickOperation(documents, name);
  const variables = await readJsonArgument(workspace, '--variables', options.variables ?? {});
  const maker = await loadCacheMaker(project, options);

  const complete = completeOperationsOf(documents);
  const candidates = complete.operations.filter(scope.includes);
  const { invalid, warnings } = findInvalid(findErrors(schema, documents, { reachedOnly: true }), candidates);
  const valid = new Set(candidates.filter((each) => !invalid.has(each)));
  checkExpansion(documents, [...valid], LIMIT);
  const cache = withoutConsole(() => maker.make(possibleTypesOf(schema)));
  const operations = prepareOperations({ schema, documents, cache }, [...valid], variables);
  const policies = new Policies(schema, maker.config ?? DEFAULT_CONFIG);
  const replayer = new Replayer(schema, cache, maker.isRun ? () => false : leftOutBy(policies));
  const makeScalar = mockedScalars(schema, seed);

  await workspace.progress(`Replaying ${plural(operations.length, 'operation')}`);
  const playMocks = (): Played => {
    const { variants, sampled } = simulateOperations(documents, new Policies(schema, DEFAULT_CONFIG), {
      isWanted: (each) => valid.has(each),
      filter: ALL_SELECTIONS,
    });
    const replay = new MockedReplay(replayer, { schema, seed, makeScalar });
    const count = replay.play(operations, variants);
    return { count, skipped: [...replay.skipped, ...sampled] };
  };
  const endpoint = await endpointOf(project, options.endpoint);
  const { count, skipped } = endpoint
    ? await playEndpoint(replayer, endpoint, operations, {
        inputs: new InputMaker(schema, makeScalar),
        named,
      })
    : withoutConsole(playMocks);
  return reportOnCache(project, options, {
    check: 'cache replay',
    choices,
    found: describeFaults(replayer.faults, policyPlacesIn(policies)),
    unchecked: [...complete.skipped, ...warnings, ...skipped, ...maker.warnings, ...scope.warnings],
    counts: { operations: count },
  });
}

async function endpointOf(project: LoadedProject, source: string | undefined): Promise<Endpoint | undefined> {
  if (source === undefined) return undefined;
  const { workspace } = project;
  const { resolveEndpoint } = await import('../load/endpoint.js');
  const { httpOptionsFor } = await import('../load/origins.js');
  const sources = [
    source,
    ...(await project.schemaSources()).flatMap((each) => ('source' in each ? each.source : [])),
  ];
  return resolveEndpoint(
    workspace,
    { source },
    httpOptionsFor(workspace, sources, 'Use --token to send it to each.'),
  );
}

async function playEndpoint(
  replayer: Replayer,
  endpoint: Endpoint,
  operations: readonly PreparedOperation[],
  settings: { inputs: InputMaker; named: readonly string[] },
): Promise<Played> {
  const { fetchRuns } = await import('./cache/replay-endpoint.js');
  const { runs, skipped } = await fetchRuns(endpoint, operations, settings);
  withoutConsole(() => {
    playPairs(replayer, runs);
    playAll(replayer, runs);
  });
  return { count: runs.length, skipped };
}
