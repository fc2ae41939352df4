import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';

const ANY = '*';

function isLocalName(hostname: string): boolean {
  return /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
}

/** As a browser spells it. `URL.origin` is of no use for an app's scheme, such as `capacitor://`. */
function readOrigin(text: string): string {
  if (text === ANY || text === 'null') return text;
  const url = URL.parse(text);
  if (url?.host && !url.host.includes(ANY) && url.pathname.length <= 1) return `${url.protocol}//${url.host}`;
  throw new GqltError(`"${oneLine(text.replace(/\/\/.*@/, '//'), 80)}" is not an origin.`, {
    help: 'Give --cors a scheme and a host with no path, as in https://app.example.com, or * for any.',
  });
}

/** Which web pages may call the server. Any page that the user visits can send requests to their machine. */
export class OriginPolicy {
  readonly #allowed: ReadonlySet<string>;

  constructor(allowed: readonly string[]) {
    this.#allowed = new Set(allowed.map(readOrigin));
  }

  /** Why a request is turned away, if it is. Leaving out the CORS headers would not keep it from running. */
  refusalOf({ headers, method, socket }: IncomingMessage): string | undefined {
    if (this.#allowed.has(ANY)) return undefined;
    const { origin, host = 'localhost' } = headers;
    if (origin !== undefined) {
      if (this.#allowed.has(origin) || isLocalName(URL.parse(origin)?.hostname ?? '')) return undefined;
      return `Pages from ${origin} may not call this server. Allow them with --cors ${origin}.`;
    }
    // Guards against DNS rebinding: such a page sends its GET requests with no origin.
    const isOverLoopback = /^(?:::ffff:)?127\.|^::1$/.test(socket.localAddress ?? '');
    if (method !== 'GET' || !isOverLoopback || this.#isKnownHost(host)) return undefined;
    return `This server does not answer a GET for the host ${host}. Allow it with --cors http://${host}.`;
  }

  #isKnownHost(host: string): boolean {
    const hostname = URL.parse(`http://${host}`)?.hostname ?? '';
    if (isLocalName(hostname) || isIP(hostname.replace(/^\[|\]$/g, '')) !== 0) return true;
    return [...this.#allowed].some((origin) => URL.parse(origin)?.hostname === hostname);
  }
}

/** Tells the browser that an allowed page may make this request and read the answer. */
export function grantAccess({ headers, method }: IncomingMessage, response: ServerResponse): void {
  response.setHeader('vary', 'Origin');
  if (headers.origin === undefined) return;
  response.setHeader('access-control-allow-origin', headers.origin);
  response.setHeader('access-control-allow-credentials', 'true');
  if (method !== 'OPTIONS') return;
  response.setHeader('access-control-allow-methods', 'GET, POST, PUT, DELETE');
  response.setHeader('access-control-allow-headers', headers['access-control-request-headers'] ?? '');
  response.setHeader('access-control-allow-private-network', 'true');
  response.setHeader('access-control-max-age', '600');
}
