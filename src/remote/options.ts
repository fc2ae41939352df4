export const HTTP_METHODS = ['POST', 'GET'] as const;

export type HttpMethod = (typeof HTTP_METHODS)[number];

export const DEFAULT_TIMEOUT_SECONDS = 60;
export const MAX_TIMEOUT_SECONDS = 86_400;
export const DEFAULT_RETRIES = 3;
/** A subscription tries more often than a request, so that it outlasts a restart of the server. */
export const DEFAULT_RECONNECTS = 5;

/** How to talk to the endpoints that sources name. */
export interface HttpOptions {
  /** Sent to the endpoint, and never along a redirect to another origin. */
  headers?: Readonly<Record<string, string>>;
  /** A bearer token. Default: the environment's `GQLT_TOKEN`. An empty one sends none. */
  token?: string;
  /** Default: POST, and GET if the server answers that with 405. */
  method?: HttpMethod;
  /** Seconds for all the requests to one source, waits included. Default: 60. */
  timeout?: number;
  /** How often to try again after 429, 502, 503, 504 or a reset. Default: 3, and 5 for a subscription. */
  retries?: number;
  /** The path of a PEM file of certificates to trust beside the usual ones. */
  ca?: string;
  /** The path of a PEM file with a client certificate. */
  cert?: string;
  /** The path of a PEM file with that certificate's private key. Default: the `cert` file. */
  key?: string;
  /** Accept any server certificate. */
  insecure?: boolean;
  /** Ask a federation subgraph for its SDL, which keeps `@key`, in place of introspecting it. */
  subgraph?: boolean;
  /** Gives up on the network when it aborts. */
  signal?: AbortSignal;
}
