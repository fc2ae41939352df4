export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 4000;
export const DEFAULT_PATH = '/graphql';

export const STATUS_CODES = ['classic', '2026'] as const;

/** The status codes of GraphQL over HTTP: those that clients know today, or those of the April 2026 draft. */
export type StatusCodes = (typeof STATUS_CODES)[number];

export interface ListenOptions {
  /** Default: `127.0.0.1`. */
  host?: string;
  /** Default: 4000. With 0 the system picks a free one. */
  port?: number;
  /** Where the endpoint is. Default: `/graphql`. */
  path?: string;
  /** Show GraphiQL to a browser. Default: true. */
  graphiql?: boolean;
  /** The origins whose pages may call the server besides those on localhost; `*` allows any. */
  cors?: readonly string[];
  /** Default: `classic`. */
  statusCodes?: StatusCodes;
}
