import type { SchemaPart } from '../../schema/parse-sdl.js';
import type { TextOptions } from '../../schema/read-text.js';
import type { Endpoint } from '../endpoint.js';
import { HttpClient, type Request } from '../http/client.js';
import { querySenderFor } from '../http/graphql.js';
import { Reply } from '../http/reply.js';
import { explainNoSchema, introspectEndpoint } from './introspect.js';
import { holdsSchema, readSchemaReply } from './read-reply.js';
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
  try {
    return await (options.subgraph
      ? fetchSubgraph(endpoint, querySenderFor(client))
      : fetchAny(client, options));
  } finally {
    client.close();
  }
}

/** The URL's ending only decides what is tried first. */
async function fetchAny(client: HttpClient, options: TextOptions): Promise<SchemaPart> {
  const { endpoint } = client;
  const mayDownload = endpoint.method !== 'POST';
  const file =
    mayDownload && FILE_PATH.test(endpoint.url.pathname) ? await client.fetch(DOWNLOAD) : undefined;
  if (file && holdsSchema(file)) return readSchemaReply(endpoint, file, options);
  if (file?.isTransient) throw file.explain();

  const sendQuery = querySenderFor(client);
  const result = await introspectEndpoint(endpoint, sendQuery, options);
  if (!(result instanceof Reply)) return result;
  if (holdsSchema(result) && result.json === undefined) return readSchemaReply(endpoint, result, options);
  if (result.errors.length > 0) throw await explainNoSchema(result, sendQuery);

  if (!file && mayDownload && NO_ENDPOINT_STATUSES.includes(result.status)) {
    const download = await client.fetch(DOWNLOAD);
    if (holdsSchema(download)) return readSchemaReply(endpoint, download, options);
  }
  const isAboutFile = file && (file.isSuccess || file.status === 404) && result.status !== 401;
  throw isAboutFile ? file.explain('Check that the URL serves the raw SDL or JSON file.') : result.explain();
}
