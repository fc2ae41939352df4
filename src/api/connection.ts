// Where a command sends operations, and with what credentials.
import { GqltError } from '../core/errors.js';
import { resolveEndpoint } from '../load/endpoint.js';
import { type JsonArgument, readJsonArgument } from '../load/json-argument.js';
import { httpOptionsFor } from '../load/origins.js';
import { pathsOf, type SchemaSource } from '../load/schema/index.js';
import type { Workspace } from '../load/workspace.js';
import type { LoadedProject } from '../project/loaded.js';
import type { ProjectEndpoint } from '../project/model.js';
import { textsIn } from '../remote/credentials.js';
import { type Endpoint, isWebSocket } from '../remote/endpoint.js';
import type { HttpOptions } from '../remote/options.js';
import type { OperationKind } from '../schema/model.js';

export interface ConnectionOptions {
  /** An `http`, `https`, `ws` or `wss` URL, or a name in the graphql-config's `extensions.endpoints`. Default: its own. */
  endpoint?: string;
  /** Check the operation and its variables against this schema before anything is sent. */
  schema?: SchemaSource;
  /** What a WebSocket sends first, usually credentials: an object, JSON text, or the path of a JSON file. */
  connectionParams?: JsonArgument;
}

interface Connection {
  endpoint: Endpoint;
  connectionParams: Record<string, unknown> | undefined;
  /** For the schema too, if that is a URL. */
  http: HttpOptions;
}

/** Anything else is taken for a URL, however badly written, so that an error masks it as one. */
export function isEndpointName(given: string): boolean {
  return /^[^:/?@=]+$/.test(given);
}

export async function findEndpoint(
  project: LoadedProject,
  given: string | undefined,
): Promise<ProjectEndpoint> {
  if (given !== undefined && !isEndpointName(given)) return { source: given };
  const endpoint = (await project.project()).endpoint(given);
  if (endpoint) return endpoint;
  const message =
    given === undefined
      ? 'No endpoint was named, and no graphql-config gives one.'
      : '--endpoint is not a URL, and there is no graphql-config in which it could be a name.';
  throw new GqltError(message, { help: 'Name it, as in `--endpoint http://localhost:4000/graphql`.' });
}

export async function readConnection(
  workspace: Workspace,
  target: ProjectEndpoint,
  kind: OperationKind,
  options: ConnectionOptions,
): Promise<Connection> {
  const subscription = kind === 'subscription' ? target.subscription?.() : undefined;
  const pointer = subscription ?? target;
  const sources = [pointer.source, ...pathsOf(options.schema)];
  const http = httpOptionsFor(workspace, sources, 'Use --token to send it to each.');
  const given =
    options.connectionParams === undefined
      ? undefined
      : await readJsonArgument(workspace, '--connection-params', options.connectionParams, { secret: true });
  const connectionParams = given ?? subscription?.connectionParams;
  const endpoint = resolveEndpoint(workspace, pointer, http, textsIn(connectionParams));
  if (given && !isWebSocket(endpoint.url)) {
    throw new GqltError('--connection-params is for a ws:// or wss:// endpoint.', {
      help: 'Over HTTP, pass credentials with -H or --token.',
    });
  }
  return { endpoint, connectionParams, http };
}
