import {
  type DocumentNode,
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  getVariableValues,
  Kind,
  type OperationDefinitionNode,
} from 'graphql';
import { isRecord } from '../../core/collections.js';
import { messageOf } from '../../core/errors.js';
import type { OperationKind } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { Arguments } from '../known-values.js';
import { type LivePart, type LocalFields, livePartOf } from './split.js';

export interface LiveRequest extends LivePart {
  kind: OperationKind;
  operationName: string | undefined;
}

export interface LiveResult {
  data?: Arguments | null;
  errors?: readonly unknown[];
  extensions?: Record<string, unknown>;
}

/** The server that answers whatever it has of the served schema. */
export interface LiveServer {
  schema(): Promise<GraphQLSchema>;
  /** One result, or a subscription's many. */
  send(request: LiveRequest, signal?: AbortSignal): AsyncGenerator<LiveResult>;
}

interface CallerRequest {
  document: DocumentNode;
  operationName?: string | null;
  variableValues?: Arguments | null;
}

function onlyIntrospects({ selectionSet }: OperationDefinitionNode): boolean {
  return selectionSet.selections.every((each) => each.kind === Kind.FIELD && nameOf(each).startsWith('__'));
}

/** What the live server is to be sent. With bad variables that is nothing, and executing the operation reports them. */
export async function liveRequestOf(
  server: LiveServer,
  schemas: { served: GraphQLSchema } & LocalFields,
  { document, operationName, variableValues }: CallerRequest,
): Promise<LiveRequest | undefined> {
  const operation = getOperationAST(document, operationName);
  const values = variableValues ?? {};
  if (!operation || onlyIntrospects(operation)) return undefined;
  if (getVariableValues(schemas.served, operation.variableDefinitions ?? [], values).errors) return undefined;
  const part = livePartOf({ ...schemas, live: await server.schema() }, document, operation, values);
  return part && { ...part, kind: operation.operation, operationName: operation.name?.value };
}

/** The live server refused the caller. An app signs in again on such a status, so it is passed on. */
export class LiveDenial extends Error {
  readonly status: number;
  /** The live server's own, if it answered in GraphQL. */
  readonly errors: readonly unknown[];

  constructor(message: string, status: number, errors: readonly unknown[]) {
    super(message);
    this.status = status;
    this.errors = errors;
  }
}

/** The result of an operation that the live server did not answer. */
export function failedResult(error: unknown): ExecutionResult {
  if (!(error instanceof LiveDenial)) return { data: null, errors: [upstreamFailure(error)] };
  const errors = error.errors.length > 0 ? error.errors.map(liveError) : [upstreamFailure(error)];
  return { errors: errors.map((each) => Object.assign(each, { httpStatus: error.status })) };
}

export function upstreamFailure(error: unknown): GraphQLError {
  if (error instanceof LiveDenial && error.errors.length > 0) return liveError(error.errors[0]);
  const help = isRecord(error) && typeof error.help === 'string' ? ` ${error.help}` : '';
  return new GraphQLError(`The upstream server failed: ${messageOf(error)}${help}`, {
    extensions: { code: 'UPSTREAM_FAILED' },
  });
}

/** Its locations are dropped, since they are in the text that the live server was sent and not in the caller's. */
function liveError(error: unknown): GraphQLError {
  const { message = error, path, extensions } = isRecord(error) ? error : {};
  return new GraphQLError(typeof message === 'string' ? message : JSON.stringify(message), {
    path: Array.isArray(path) ? path : undefined,
    extensions: isRecord(extensions) ? extensions : undefined,
  });
}

/** A field that is non-null only here is null because of an error that the live server has reported already. */
function isCausedBy(live: readonly GraphQLError[], { message, path = [] }: GraphQLError): boolean {
  return (
    message.startsWith('Cannot return null') &&
    live.some((error) => path.every((key, index) => key === error.path?.[index]))
  );
}

/** The live server's result with the rest filled in by `complete`. Where it has no data, there is nothing to fill. */
export async function completeLiveResult(
  { data, errors, extensions }: LiveResult,
  complete: (data: Arguments) => Promise<ExecutionResult>,
): Promise<ExecutionResult> {
  const local = data ? await complete(data) : { data: null };
  const live = [errors ?? []].flat().map(liveError);
  const all = [...live, ...(local.errors ?? []).filter((error) => !isCausedBy(live, error))];
  return { ...local, ...(all.length > 0 && { errors: all }), ...(extensions && { extensions }) };
}
