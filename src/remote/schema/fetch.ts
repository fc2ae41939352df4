import type { SchemaPart } from '../../schema/parse-sdl.js';
import type { TextOptions } from '../../schema/read-text.js';
import type { Endpoint } from '../endpoint.js';
import { HttpClient } from '../http/client.js';
import { Reply } from '../http/reply.js';
import type { Request } from '../http/transport.js';
import { introspectEndpoint } from './introspect.js';
import { holdsSchema, readSchemaReply } from './read-reply.js';
import { explainNoSchema } from './refusal.js';
import { fetchSubgraph } from './subgraph.js';

/** Shopify's endpoints end in `graphql.json`. */
const FILE_PATH = /(?<!\/graphql)\.(?:graphqls?|gqls?|sdl|json|txt)$/i;
/** What file servers answer to a POST, or to a query that they did not expect. */
const NO_ENDPOINT_STATUSES = [400, 404, 405, 501];
const DOWNLOAD: Request = {
  method: 'GET',
  headers: { accept: 'application/graphql, application/json, text/plain, */*;q=0.1' },
};

export interface FetchOptions extends TextOptions {
  subgraph?: boolean;
}

/** The schema behind a URL: that of the endpoint there, or the file that it serves. */
export async function fetchSchema(endpoint: Endpoint, options: FetchOptions): Promise<SchemaPart> {
  const client = new HttpClient(endpoint);
  const fetched = options.subgraph ? fetchSubgraph(client) : fetchAny(client, options);
  return fetched.finally(() => client.close());
}

/** The URL's ending only decides what is tried first. */
async function fetchAny(client: HttpClient, options: TextOptions): Promise<SchemaPart> {
  const { method, url } = client.endpoint;
  const mayDownload = method !== 'POST';
  const file = mayDownload && FILE_PATH.test(url.pathname) ? await client.fetch(DOWNLOAD) : undefined;
  if (file && holdsSchema(file)) return readSchemaReply(file, options);
  if (file?.isTransient) throw file.explain();

  const result = await introspectEndpoint(client, options);
  if (!(result instanceof Reply)) return result;
  if (holdsSchema(result) && result.json === undefined) return readSchemaReply(result, options);
  if (result.errors.length > 0) throw await explainNoSchema(result, client);

  if (!file && mayDownload && NO_ENDPOINT_STATUSES.includes(result.status)) {
    const download = await client.fetch(DOWNLOAD);
    if (holdsSchema(download)) return readSchemaReply(download, options);
  }
  const isAboutFile = file && (file.isSuccess || file.status === 404) && result.status !== 401;
  throw isAboutFile ? file.explain('Check that the URL serves the raw SDL or JSON file.') : result.explain();
}
