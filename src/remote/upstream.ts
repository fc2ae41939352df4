import type { GraphQLSchema } from 'graphql';
import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { withPlainNumbers } from '../core/json/exact-numbers.js';
import {
  LiveDenial,
  type LiveRequest,
  type LiveResult,
  type LiveServer,
} from '../mock/upstream/live-server.js';
import { assembleSchema } from '../schema/assemble.js';
import { buildGraphQLSchema } from '../schema/build.js';
import { gatherCredentials, isCredentialName, textsIn } from './credentials.js';
import type { Endpoint } from './endpoint.js';
import { ConnectionError, DeniedError } from './http/errors.js';
import { isResponse, toResponse } from './operation/response.js';
import { sendOperation } from './operation/send.js';
import { fetchSchema } from './schema/fetch.js';
import type { Caller } from './server/operations.js';

/** These describe the caller's own connection, message or page, or are meant for gqlt. */
const OWN_HEADER =
  /^(?:host|connection|keep-alive|upgrade|te|trailer|transfer-encoding|expect|http2-settings|origin|referer|accept|accept-encoding|(?:content|proxy|sec|if|x-gqlt|x-graphql-event-stream)-.*)$/;
/** The live server may be deployed anew while this one runs. */
const SCHEMA_LIFE_MS = 60_000;
const MAX_REMEMBERED_SCHEMAS = 8;

/** A browser cannot set the headers of a WebSocket, so apps put them in its connection parameters. */
function headersInParams({ connectionParams }: Caller): [string, unknown][] {
  const headers = connectionParams?.headers;
  return Object.entries({ ...connectionParams, ...(isRecord(headers) && headers) })
    .filter(([name]) => /^(?:authorization|x-[\w-]+)$/i.test(name))
    .filter(([, value]) => typeof value === 'string' && /^[ -~]*$/.test(value));
}

function forwardedHeaders(caller: Caller): [string, string][] {
  return [...headersInParams(caller), ...Object.entries(caller.request.headers)]
    .filter(([name, value]) => value !== undefined && !OWN_HEADER.test(name.toLowerCase()))
    .map(([name, value]) => [name.toLowerCase(), String(value)]);
}

function asDenial(error: unknown, endpoint: Endpoint): unknown {
  if (!(error instanceof DeniedError)) return error;
  const { status, json } = error.reply;
  const errors = isResponse(json) ? toResponse(endpoint, json).errors : undefined;
  return new LiveDenial(error.message, status, [errors ?? []].flat());
}

async function introspect(endpoint: Endpoint): Promise<GraphQLSchema> {
  const part = await fetchSchema(endpoint, {}).catch((error) => {
    if (error instanceof DeniedError || error instanceof ConnectionError || !(error instanceof GqltError))
      throw asDenial(error, endpoint);
    const help = 'If it does not answer introspection, name its schema with --upstream-schema.';
    throw new GqltError(error.message, { help, cause: error });
  });
  const { schema, errors } = assembleSchema([part]);
  if (errors[0]) throw new GqltError(`The schema of ${endpoint.label} cannot be read: ${errors[0].message}`);
  return buildGraphQLSchema(schema);
}

/** The live server behind `serve --upstream`. */
export class Upstream {
  readonly #endpoint: Endpoint;
  readonly #givenSchema: GraphQLSchema | undefined;
  /** By credentials, since a server such as Hasura shows each role its own schema. The oldest is first. */
  readonly #schemas = new Map<string, { schema: Promise<GraphQLSchema>; until: number }>();
  #latestSchema: GraphQLSchema | undefined;

  /** With a schema, the server is never asked for its own. */
  constructor(endpoint: Endpoint, schema?: GraphQLSchema) {
    this.#endpoint = endpoint;
    this.#givenSchema = schema;
  }

  /** The server as one caller reaches it: with that caller's headers over gqlt's own. */
  for(caller: Caller): LiveServer {
    const forwarded = forwardedHeaders(caller);
    const { url, headers: own } = this.#endpoint;
    // Masking every value would also mask words such as `en` in the server's errors.
    const { secrets } = gatherCredentials({
      url,
      configured: Object.fromEntries(own),
      options: { headers: Object.fromEntries(forwarded.filter(([name]) => isCredentialName(name))) },
      otherSecrets: textsIn(caller.connectionParams),
    });
    const endpoint = { ...this.#endpoint, secrets, headers: new Map([...own, ...forwarded]), retries: 0 };
    return {
      schema: async () => this.#givenSchema ?? this.#schemaFor(endpoint),
      send: (request, signal) => send({ ...endpoint, signal }, request, caller),
    };
  }

  #schemaFor(endpoint: Endpoint): Promise<GraphQLSchema> {
    const credentials = [...endpoint.headers].filter(
      ([name]) => isCredentialName(name) || name.includes('role'),
    );
    const key = JSON.stringify(credentials.sort());
    const known = this.#schemas.get(key);
    if (known && Date.now() < known.until) return known.schema;

    const schema = introspect(endpoint).then(
      (fresh) => {
        this.#latestSchema = fresh;
        return fresh;
      },
      (error) => {
        // The operation itself may still be allowed, or need nothing of the live server.
        if (this.#latestSchema) return this.#latestSchema;
        this.#schemas.delete(key);
        throw error;
      },
    );
    this.#schemas.delete(key);
    this.#schemas.set(key, { schema, until: Date.now() + SCHEMA_LIFE_MS });
    const [oldest = key] = this.#schemas.keys();
    if (this.#schemas.size > MAX_REMEMBERED_SCHEMAS) this.#schemas.delete(oldest);
    return schema;
  }
}

/** It goes the way that it came, since the caller is set up for the live server. A mutation tries no other way. */
async function* send(endpoint: Endpoint, request: LiveRequest, caller: Caller): AsyncGenerator<LiveResult> {
  const asWebSocket = (url: string): string => url.replace(/^http/, 'ws');
  const overWebSocket = {
    ...endpoint,
    url: new URL(asWebSocket(endpoint.url.href)),
    label: asWebSocket(endpoint.label),
  };
  const cameByWebSocket = caller.request.headers.upgrade?.toLowerCase() === 'websocket';
  const [first, second] = cameByWebSocket ? [overWebSocket, endpoint] : [endpoint, overWebSocket];
  const mayTrySecond = request.kind === 'subscription' || (request.kind === 'query' && cameByWebSocket);
  const operation = {
    ...request,
    variables: JSON.stringify(request.variables),
    connectionParams: caller.connectionParams,
    needsStream: true,
  };
  async function* resultsOf(way: Endpoint): AsyncGenerator<LiveResult> {
    for await (const event of sendOperation(way, operation)) {
      if (!('response' in event)) continue;
      const result = withPlainNumbers(event.response);
      if (event.deniedWith && !result.data)
        throw new LiveDenial(`HTTP ${event.deniedWith}`, event.deniedWith, [result.errors ?? []].flat());
      yield result;
    }
  }

  let hasAnswered = false;
  try {
    for await (const result of resultsOf(first)) {
      hasAnswered = true;
      yield result;
    }
  } catch (error) {
    if (hasAnswered || !mayTrySecond || endpoint.signal?.aborted) throw asDenial(error, endpoint);
    // A refusal of the caller says more than that the server does not speak the other protocol.
    try {
      yield* resultsOf(second);
    } catch (otherError) {
      throw asDenial(error instanceof DeniedError ? error : otherError, endpoint);
    }
  }
}
