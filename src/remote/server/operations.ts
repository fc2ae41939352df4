import type { IncomingMessage } from 'node:http';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  getOperationAST,
  locatedError,
  type OperationDefinitionNode,
  Source,
} from 'graphql';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { BoundedParser } from '../../core/parser.js';
import { END, isAsyncIterable, streamOf } from '../../core/stream.js';
import { oneLine } from '../../core/text.js';
import { checkDocumentLimits, checkVariablesDepth, pastLimit } from './limits.js';

export type ResultStream = AsyncIterableIterator<ExecutionResult>;

/** Where an operation came from. */
export interface Caller {
  /** The HTTP request, or the one that opened the WebSocket. */
  request: IncomingMessage;
  /** What a WebSocket client sent with `connection_init`. */
  connectionParams?: Readonly<Record<string, unknown>>;
}

/** What the server runs operations on. The server itself handles only the protocols. */
export interface Service {
  schema: GraphQLSchema;
  validate(document: DocumentNode): readonly GraphQLError[];
  contextOf(caller: Caller): Promise<unknown>;
  /** The milliseconds that a request is to wait. It throws a `GqltError` for a header that it cannot follow. */
  delayFor(caller: Caller): number;
  execute(args: ExecutionArgs, caller: Caller): Promise<ExecutionResult>;
  subscribe(args: ExecutionArgs, caller: Caller): Promise<ExecutionResult | ResultStream>;
}

/** What every protocol sends. */
interface Params {
  query: string;
  operationName?: string | null | undefined;
  variables?: Readonly<Record<string, unknown>> | null | undefined;
}

/** Why an operation is not run. */
export interface Refusal {
  errors: readonly GraphQLError[];
  stage: 'syntax' | 'validation' | 'context';
  /** The HTTP status that the user's context function asked for. */
  status?: number;
}

interface Checked {
  document: DocumentNode;
  operation: OperationDefinitionNode;
}

/** An operation that is ready to run. It stays with the service that checked it, even after a reload. */
export interface Prepared extends ExecutionArgs {
  kind: OperationDefinitionNode['operation'];
  execute(): Promise<ExecutionResult>;
  subscribe(): Promise<ExecutionResult | ResultStream>;
}

/** An app sends the same few documents again and again, and checking one costs more than running it. */
const MAX_REMEMBERED_CHARACTERS = 4_000_000;
const MAX_REMEMBERED_DOCUMENTS = 1000;

/** The steps from a request's parameters to its results, the same over every protocol. */
export class Operations {
  readonly #service: Service;
  readonly #log: ((line: string) => void) | undefined;
  readonly #documents = new Map<string, DocumentNode>();
  #characters = 0;

  constructor(service: Service, log?: (line: string) => void) {
    this.#service = service;
    this.#log = log;
  }

  check({ query, operationName, variables }: Params): Checked | Refusal {
    const document = this.#documents.get(query) ?? this.#read(query);
    if ('errors' in document) return document;
    try {
      checkVariablesDepth(variables);
      return { document, operation: this.#operationIn(document, operationName || undefined) };
    } catch (error) {
      return refusalFor(error, 'validation');
    }
  }

  /** Waits as long as the request is to be delayed. Says why not, if its headers ask for something impossible. */
  async delay(caller: Caller): Promise<string | undefined> {
    try {
      const milliseconds = this.#service.delayFor(caller);
      if (milliseconds > 0) await sleep(milliseconds, undefined, { ref: false });
      return undefined;
    } catch (error) {
      if (error instanceof GqltError) return [error.message, error.help ?? []].flat().join(' ');
      throw error;
    }
  }

  /** Checks an operation and makes its context. */
  async prepare(params: Params, caller: Caller): Promise<Prepared | Refusal> {
    const checked = this.check(params);
    if ('errors' in checked) {
      this.#log?.(`Refused: ${oneLine(checked.errors[0]?.message ?? '')}`);
      return checked;
    }
    const { document, operation } = checked;
    this.#log?.(`${operation.operation} ${operation.name?.value ?? '(no name)'}`);
    try {
      const contextValue = await this.#service.contextOf(caller);
      const [operationName, variableValues] = [params.operationName || undefined, params.variables];
      const args = { schema: this.#service.schema, document, operationName, variableValues, contextValue };
      return {
        ...args,
        kind: operation.operation,
        execute: async () => this.#logResolverErrors(await this.#service.execute(args, caller)),
        subscribe: () => this.#subscribe(args, caller),
      };
    } catch (error) {
      return contextRefusal(error);
    }
  }

  async #subscribe(args: ExecutionArgs, caller: Caller): Promise<ExecutionResult | ResultStream> {
    // graphql-js throws, instead of returning, an error that comes from another copy of graphql.
    const stream = await this.#service
      .subscribe(args, caller)
      .catch((error) => ({ errors: [asGraphQLError(error)] }));
    if (!isAsyncIterable(stream)) return this.#logResolverErrors(stream);
    let isOpen = true;
    // A generator's own clean-up may fail, or wait for an event that never comes.
    const close = (): void => {
      if (isOpen)
        stream.return?.().catch((error) => this.#logResolverErrors({ errors: [asGraphQLError(error)] }));
      isOpen = false;
    };
    return streamOf<ExecutionResult>(async () => {
      // Yields to the event loop, so that a source that is always ready does not block other requests.
      await nextTurn();
      try {
        const step = isOpen ? await stream.next() : END;
        return step.done ? END : { value: this.#logResolverErrors(step.value) };
      } catch (error) {
        close();
        throw error;
      }
    }, close);
  }

  #logResolverErrors(result: ExecutionResult): ExecutionResult {
    for (const { originalError } of result.errors ?? []) {
      if (originalError?.stack) this.#log?.(originalError.stack);
    }
    return result;
  }

  #read(query: string): DocumentNode | Refusal {
    let document: DocumentNode | undefined;
    try {
      document = new BoundedParser(new Source(query, 'The document')).parseDocument();
      checkDocumentLimits(document);
      const errors = this.#service.validate(document);
      if (errors.length > 0) return { errors, stage: 'validation' };
    } catch (error) {
      return refusalFor(error, document ? 'validation' : 'syntax');
    }

    this.#characters += query.length;
    if (this.#characters > MAX_REMEMBERED_CHARACTERS || this.#documents.size >= MAX_REMEMBERED_DOCUMENTS) {
      this.#documents.clear();
      this.#characters = query.length;
    }
    this.#documents.set(query, document);
    return document;
  }

  #operationIn(document: DocumentNode, name: Params['operationName']): OperationDefinitionNode {
    const operation = getOperationAST(document, name);
    if (!operation && name == null) {
      throw new GraphQLError('The document has several operations; name one with operationName.');
    }
    if (!operation) throw new GraphQLError(`The document has no operation named "${name}".`);
    if (this.#service.schema.getRootType(operation.operation)) return operation;
    throw new GraphQLError(`The schema has no ${operation.operation} root.`, { nodes: operation });
  }
}

export function asGraphQLError(error: unknown): GraphQLError {
  return error instanceof GraphQLError ? error : locatedError(error, undefined);
}

function refusalFor(error: unknown, stage: Refusal['stage']): Refusal {
  return { errors: [error instanceof GqltError ? pastLimit(error.message) : asGraphQLError(error)], stage };
}

/** `extensions.http.status` sets the status and is not sent, as in Apollo Server and Yoga. */
function contextRefusal(thrown: unknown): Refusal {
  const { message, extensions: given } = asGraphQLError(thrown);
  const { http, ...extensions } = given;
  const status = isRecord(http) ? Number(http.status) : Number.NaN;
  const errors = [new GraphQLError(message, { extensions })];
  return { errors, stage: 'context', status: status >= 200 && status < 600 ? status : 500 };
}
