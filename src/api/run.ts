import { Kind, print } from 'graphql';
import { stringifyExactly, withPlainNumbers } from '../core/json/exact-numbers.js';
import type { Documents } from '../documents/model.js';
import { documentsOf, pickOperation, refuseErrors } from '../documents/single.js';
import { connectionDropped } from '../load/endpoint.js';
import type { JsonArgument } from '../load/json-argument.js';
import { sourcesOf } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import type { LoadedProject } from '../project/loaded.js';
import type { DocumentOptions } from '../project/request.js';
import type { Endpoint } from '../remote/endpoint.js';
import type { GraphQLResponse } from '../remote/operation/response.js';
import type { OperationEvent, Sendable } from '../remote/operation/send.js';
import type { OperationKind, Schema } from '../schema/model.js';
import { checkVariableValues } from '../validation/variable-values.js';
import { checkCacheOptions, type RunCacheOptions } from './cache/fetch-policy.js';
import type { CacheEvent } from './cache/run.js';
import { type ConnectionOptions, findEndpoint, readConnection } from './connection.js';
import { projectOfDocument, readVariables, whatIsSent } from './operation.js';

export type { GraphQLResponse };

/** `fromCache` is present in a run with a cache. */
export type RunResponse = GraphQLResponse & { fromCache?: boolean };

export interface RunOptions extends CommonOptions, DocumentOptions, ConnectionOptions, RunCacheOptions {
  /** The name of the operation to send, where the document has several. */
  operation?: string;
  /** An object, JSON text, or the path of a JSON file. */
  variables?: JsonArgument;
  /** @internal `name=value` texts, which go over `variables`. */
  assignments?: readonly string[];
}

export interface PreparedRun {
  kind: OperationKind;
  send(signal: AbortSignal | undefined): AsyncGenerator<OperationEvent | CacheEvent>;
}

/**
 * Sends an operation and yields the response, or each response of a subscription. The document is a path or
 * GraphQL text. Errors in a response are yielded with it; leaving the loop closes the connection.
 */
export async function* run(document: string, options: RunOptions = {}): AsyncGenerator<RunResponse> {
  const workspace = new Workspace(options);
  const { send } = await prepareRun(workspace, document, options);
  for await (const event of send(options.signal)) {
    if ('fromCache' in event) yield { ...withPlainNumbers(event.response), fromCache: event.fromCache };
    else if ('response' in event) yield withPlainNumbers(event.response);
    else workspace.warn(connectionDropped({ message: event.notice }));
  }
}

/** Does all that comes before sending: reads the document and the variables, and checks them. */
export async function prepareRun(
  workspace: Workspace,
  document: string,
  options: RunOptions,
): Promise<PreparedRun> {
  checkCacheOptions(options);
  const project = await projectOfDocument(workspace, document, options);
  const target = await findEndpoint(project, options.endpoint);
  const all = await project.documents();
  const operation = pickOperation(all, options.operation);
  const { endpoint, connectionParams, http } = await readConnection(
    workspace,
    target,
    operation.node.operation,
    options,
  );
  const documents = documentsOf(all, operation);
  refuseErrors(documents.findings);

  const variables = await readVariables(workspace, operation, options);
  const checked = project.with({ schema: options.schema, loading: { http } });
  const schema =
    sourcesOf(options.schema).length > 0 ? await loadCheckedSchema(checked, documents) : undefined;
  const sent = whatIsSent(documents, operation, schema);
  const [node] = sent.definitions;
  if (schema && node?.kind === Kind.OPERATION_DEFINITION)
    refuseErrors(checkVariableValues(schema, node, withPlainNumbers(variables)));

  const sendable: Sendable = {
    kind: operation.node.operation,
    query: print(sent),
    operationName: operation.name,
    variables: Object.keys(variables).length > 0 ? stringifyExactly(variables) : undefined,
    connectionParams,
  };
  return {
    kind: sendable.kind,
    async *send(signal) {
      const { cache } = options;
      const send = (request: Sendable): AsyncGenerator<OperationEvent> =>
        sendTo({ ...endpoint, signal }, request);
      if (cache === undefined) return yield* send(sendable);
      const { runThroughCache } = await import('./cache/run.js');
      const prepared = { project, documents, operation, sent, variables, schema, endpoint, sendable };
      yield* runThroughCache(prepared, { ...options, cache }, send);
    },
  };
}

async function* sendTo(endpoint: Endpoint, sendable: Sendable): AsyncGenerator<OperationEvent> {
  await endpoint.surroundings.progress(`Waiting for ${endpoint.label}`);
  const { sendOperation } = await import('../remote/operation/send.js');
  yield* sendOperation(endpoint, sendable);
}

async function loadCheckedSchema(project: LoadedProject, documents: Documents): Promise<Schema> {
  const { checkDocuments } = await import('../validation/index.js');
  const schema = await project.schema();
  refuseErrors(checkDocuments(schema, documents));
  return schema;
}
