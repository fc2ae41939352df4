import { createHash } from 'node:crypto';
import { isRecord } from '../../core/collections.js';
import { parseOrNothing } from '../../core/json/parse.js';
import { type Exchange, errorBody, type Reply } from './exchange.js';

const MAX_STORED_CHARACTERS = 16 * 1024 * 1024;
const MAX_STORED_QUERIES = 10_000;

function refusal(status: number, message: string, code: string): Reply {
  return { status, body: errorBody(message, code), headers: { 'cache-control': 'no-store' } };
}

/** Automatic persisted queries. https://www.apollographql.com/docs/apollo-server/performance/apq */
export class PersistedQueries {
  /** By hash, the least recently used first. A client sends a forgotten one again by itself. */
  readonly #queries = new Map<string, string>();
  #characters = 0;

  /** The request with the text that its hash stands for, or the reply that refuses it. */
  resolve(exchange: Exchange): Exchange | Reply {
    const { body, url } = exchange;
    if (exchange.method === 'GET' && url.includes('persistedQuery')) {
      const search = new URLSearchParams(url.slice(url.indexOf('?')));
      const query = this.#queryOf(
        search.get('query') || undefined,
        parseOrNothing(search.get('extensions') ?? ''),
      );
      if (typeof query !== 'string') return query ?? exchange;
      search.set('query', query);
      return { ...exchange, url: `?${search}` };
    }
    if (!isRecord(body)) return exchange;
    const query = this.#queryOf(body.query, body.extensions);
    return typeof query === 'string' ? { ...exchange, body: { ...body, query } } : (query ?? exchange);
  }

  #queryOf(sent: unknown, extensions: unknown): string | Reply | undefined {
    if (!isRecord(extensions) || !isRecord(extensions.persistedQuery)) return undefined;
    const { version, sha256Hash: hash } = extensions.persistedQuery;
    if (version !== 1 || typeof hash !== 'string') {
      return refusal(400, 'A persisted query needs version 1 and a sha256Hash.', 'BAD_REQUEST');
    }
    const query = typeof sent === 'string' ? sent : this.#queries.get(hash);
    // Apollo's link knows this message and this code, and then sends the text.
    if (query === undefined) return refusal(200, 'PersistedQueryNotFound', 'PERSISTED_QUERY_NOT_FOUND');
    if (query === sent && createHash('sha256').update(query).digest('hex') !== hash) {
      return refusal(400, 'The sha256Hash is not that of the query.', 'BAD_REQUEST');
    }
    this.#remember(hash, query);
    return query;
  }

  #remember(hash: string, query: string): void {
    if (!this.#queries.delete(hash)) this.#characters += query.length;
    this.#queries.set(hash, query);
    for (const [oldest, text] of this.#queries) {
      if (this.#characters <= MAX_STORED_CHARACTERS && this.#queries.size <= MAX_STORED_QUERIES) return;
      this.#queries.delete(oldest);
      this.#characters -= text.length;
    }
  }
}
