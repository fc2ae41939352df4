import type { IncomingHttpHeaders } from 'node:http';
import { GqltError } from '../core/errors.js';
import { withPlainNumbers } from '../core/json/exact-numbers.js';
import type { LiveRequest, LiveResult, LiveServer } from '../mock/upstream/live-server.js';
import { assembleSchema } from '../schema/assemble.js';
import { buildGraphQLSchema } from '../schema/build.js';
import { gatherCredentials, isCredentialName, textsIn } from './credentials.js';
import type { Endpoint } from './endpoint.js';
import { sendOperation } from './operation/send.js';
import { fetchSchema } from './schema/fetch.js';
import type { Caller } from './server/operations.js';

/** These describe the caller's own connection, message or page, or are meant for gqlt. */
const OWN_HEADER =
  /^(?:host|connection|keep-alive|upgrade|te|trailer|transfer-encoding|expect|http2-settings|origin|referer|accept|accept-encoding|(?:content|proxy|sec|if|x-gqlt|x-graphql-event-stream)-.*)$/;
/** The live server may be deployed anew while this one runs. */
const SCHEMA_LIFE_MS = 60_000;

function forwardedHeaders(headers: IncomingHttpHeaders): [string, string][] {
  return Object.entries(headers)
    .filter(([name, value]) => value !== undefined && !OWN_HEADER.test(name))
    .map(([name, value]) => [name, String(value)]);
}

/** The live server behind `serve --upstream`. */
export class Upstream {
  readonly #endpoint: Endpoint;
  #known: { schema: ReturnType<LiveServer['schema']>; until: number } | undefined;

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
  }

  /** The server as one caller reaches it: with that caller's headers over gqlt's own. */
  for(caller: Caller): LiveServer {
    const forwarded = forwardedHeaders(caller.request.headers);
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
      schema: () => this.#schema(endpoint),
      send: (request, signal) => send({ ...endpoint, signal }, request, caller),
    };
  }

  #schema(endpoint: Endpoint): ReturnType<LiveServer['schema']> {
    if (this.#known && Date.now() < this.#known.until) return this.#known.schema;
    const schema = fetchSchema(endpoint, {}).then((part) => {
      const { schema: model, errors } = assembleSchema([part]);
      if (errors[0])
        throw new GqltError(`The schema of ${endpoint.label} cannot be read: ${errors[0].message}`);
      return buildGraphQLSchema(model);
    });
    this.#known = { schema, until: Date.now() + SCHEMA_LIFE_MS };
    schema.catch(() => {
      this.#known = undefined;
    });
    return schema;
  }
}

/** It goes the way that it came, since the caller is set up for the live server. A subscription then tries the other way. */
async function* send(endpoint: Endpoint, request: LiveRequest, caller: Caller): AsyncGenerator<LiveResult> {
  const overWebSocket = { ...endpoint, url: new URL(endpoint.url.href.replace(/^http/, 'ws')) };
  const [first, second] =
    caller.request.headers.upgrade?.toLowerCase() === 'websocket'
      ? [overWebSocket, endpoint]
      : [endpoint, overWebSocket];
  const operation = {
    ...request,
    variables: JSON.stringify(request.variables),
    connectionParams: caller.connectionParams,
  };
  async function* resultsOf(way: Endpoint): AsyncGenerator<LiveResult> {
    for await (const event of sendOperation(way, operation)) {
      if ('response' in event) yield withPlainNumbers(event.response);
    }
  }

  let hasAnswered = false;
  try {
    for await (const result of resultsOf(first)) {
      hasAnswered = true;
      yield result;
    }
  } catch (error) {
    if (hasAnswered || request.kind !== 'subscription' || endpoint.signal?.aborted) throw error;
    yield* resultsOf(second);
  }
}
