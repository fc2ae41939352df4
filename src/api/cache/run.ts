import { type DocumentNode, print } from 'graphql';
import { withConnections } from '../../cache/apollo/document.js';
import type { ResultObject, Variables } from '../../cache/apollo/model.js';
import { CacheRequest } from '../../cache/apollo/request.js';
import { toCacheNumbers, toMarkedNumbers } from '../../cache/file/numbers.js';
import { asSelected, describeMisses } from '../../cache/file/results.js';
import { CheckFailure, GqltError } from '../../core/errors.js';
import type { Documents, Operation } from '../../documents/model.js';
import { CacheOwner } from '../../load/cache/file.js';
import { schemaOf } from '../../load/schema/index.js';
import type { LoadedProject } from '../../project/loaded.js';
import { type Endpoint, isWebSocket } from '../../remote/endpoint.js';
import { type GraphQLResponse, hasErrors } from '../../remote/operation/response.js';
import type { OperationEvent, Sendable } from '../../remote/operation/send.js';
import type { Schema } from '../../schema/model.js';
import type { FetchPolicy, RunCacheOptions } from './fetch-policy.js';
import { loadCacheMaker } from './real-cache.js';
import { StoredCache } from './stored-cache.js';

/** A response of a run with a cache. `origin` is a sentence on where it came from. */
export interface CacheEvent {
  response: GraphQLResponse;
  fromCache: boolean;
  origin: string;
}

/** One operation, checked and ready to be sent. */
export interface CachedRun {
  project: LoadedProject;
  documents: Documents;
  operation: Operation;
  sent: DocumentNode;
  variables: Variables;
  schema: Schema | undefined;
  endpoint: Endpoint;
  sendable: Sendable;
}

/** Answers an operation as Apollo Client does under a fetch policy. `send` is the network. */
export async function* runThroughCache(
  run: CachedRun,
  options: RunCacheOptions & { cache: string },
  send: (sendable: Sendable) => AsyncGenerator<OperationEvent>,
): AsyncGenerator<OperationEvent | CacheEvent> {
  const { project, documents, operation, sent, endpoint, sendable } = run;
  const { workspace } = project;
  const { cache: path, fetchPolicy = 'cache-first' } = options;
  const maker = await loadCacheMaker(project, options);
  for (const warning of maker.warnings) workspace.warn(warning);

  const plain = maker.make();
  const variables = toCacheNumbers(run.variables);
  const request = new CacheRequest(
    plain.transformDocument(withConnections(sent, documents, operation)),
    variables,
  );
  const asWritten = new CacheRequest(sent, variables);
  const shown = (data: ResultObject): ResultObject => toMarkedNumbers(asSelected(asWritten, data));

  // A type inherits policies through possibleTypes, whether or not there is a fragment.
  const schema =
    run.schema ?? (!maker.isRun && maker.config?.types.size === 0 ? undefined : await localSchemaOf(project));
  const owner = new CacheOwner(endpoint, sendable.connectionParams);
  const loadSchema = (): Promise<Schema> => findSchema(run, fetchPolicy);
  const cache =
    fetchPolicy === 'no-cache'
      ? undefined
      : new StoredCache({ workspace, path, owner, maker, schema, loadSchema });

  if (cache && request.kind === 'query' && fetchPolicy !== 'network-only') {
    const reading = await cache.read(request);
    if (reading.isComplete) {
      yield { response: { data: shown(reading.data) }, fromCache: true, origin: 'From the cache.' };
      if (fetchPolicy !== 'cache-and-network') return;
    } else if (fetchPolicy === 'cache-only') {
      throw new CheckFailure(`${path} cannot answer this query.`, describeMisses(request, reading));
    }
  }

  for await (const event of send({ ...sendable, query: print(plain.transformDocument(sent)) })) {
    if (!('response' in event)) {
      yield event;
      continue;
    }
    const { data, origin } = await store(cache, request, event.response);
    yield { response: { ...event.response, ...(data && { data: shown(data) }) }, fromCache: false, origin };
  }
}

/** As in Apollo Client, the answer is what the cache has afterwards, if that is complete. */
async function store(
  cache: StoredCache | undefined,
  request: CacheRequest,
  response: GraphQLResponse,
): Promise<{ data: ResultObject | null | undefined; origin: string }> {
  const { data } = response;
  const origin = 'From the network.';
  if (!cache) return { data, origin };
  if (!data || hasErrors(response))
    return { data, origin: `${origin} A response with errors is not stored.` };
  const reading = await cache.write(request, toCacheNumbers(data));
  return { data: reading?.isComplete ? reading.data : data, origin };
}

/** The project's schema, if a config names it and reading it takes no request. */
async function localSchemaOf(project: LoadedProject): Promise<Schema | undefined> {
  const sources = await project.project().then(
    (found) => found.schema(),
    () => [],
  );
  const isLocal = sources.length > 0 && !sources.some(({ source }) => /^\w+:\/\//.test(source));
  return isLocal ? project.schema() : undefined;
}

async function findSchema({ project, endpoint }: CachedRun, policy: FetchPolicy): Promise<Schema> {
  const local = await localSchemaOf(project);
  if (local) return local;

  const problem = 'The cache needs the schema to match the fragments of this operation';
  const help = 'Name it with --schema.';
  if (policy === 'cache-only' || isWebSocket(endpoint.url)) throw new GqltError(`${problem}.`, { help });
  const { fetchSchema } = await import('../../remote/schema/fetch.js');
  try {
    return await schemaOf(project.workspace, [[await fetchSchema(endpoint, { typesOnly: true })]], {});
  } catch (cause) {
    if (!(cause instanceof GqltError)) throw cause;
    throw new GqltError(`${problem}. ${cause.message}`, { help, cause });
  }
}
