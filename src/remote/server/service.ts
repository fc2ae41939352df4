import type { IncomingMessage } from 'node:http';
import type { DocumentNode, ExecutionArgs, ExecutionResult, GraphQLError, GraphQLSchema } from 'graphql';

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
  execute(args: ExecutionArgs): Promise<ExecutionResult>;
  subscribe(args: ExecutionArgs): Promise<ExecutionResult | ResultStream>;
}
