import { codeOf, GqltError, messageOf } from '../../core/errors.js';
import { type Endpoint, isSecure, portOf } from '../endpoint.js';
import { type ProxyServer, proxyFor } from './proxy.js';

/** The server could not be reached, or was lost. It may be back later. */
export class ConnectionError extends GqltError {}

/** No connection was made, so nothing was sent. */
export class UnreachableError extends ConnectionError {}

/** The server, or a gateway before it, asks to be tried later. */
export class BusyError extends ConnectionError {
  /** The wait that it asked for. */
  readonly waitMs: number;

  constructor(message: string, help: string, waitMs = 0) {
    super(message, { help });
    this.waitMs = waitMs;
  }
}

/** The connection was made, and then cut. */
export class ResetError extends ConnectionError {}

/** The server answered 401 or 403. */
export class DeniedError extends GqltError {
  readonly #reply: { status: number; json: unknown };

  constructor(message: string, help: string, reply: { status: number; json: unknown }) {
    super(message, { help });
    this.#reply = reply;
  }

  /** A getter, so that logging the error does not print a body that may repeat a secret. */
  get reply(): { status: number; json: unknown } {
    return this.#reply;
  }
}

const RESET_CODES = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET', 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH'];
const CLIENT_CERTIFICATE_HELP = 'If it demands a client certificate, pass one with --cert and --key.';

const UNREACHABLE: Readonly<Record<string, [cause: string, help: string]>> = {
  ECONNREFUSED: ['connection refused', 'Check that it is running, and on that port.'],
  ENOTFOUND: ['unknown host', 'Check the spelling, and whether the name needs a VPN or a proxy.'],
  EAI_AGAIN: ['the host name could not be looked up', 'Check the network and its DNS, and try again.'],
  EHOSTUNREACH: ['no route to the host', 'Check the network, and whether it needs a VPN or a proxy.'],
  ENETUNREACH: ['the network is unreachable', 'Check the network, and whether it needs a VPN or a proxy.'],
  ETIMEDOUT: ['the connection timed out', 'Check the network, and whether it needs a VPN or a proxy.'],
};

/** Says why talking to a URL failed below HTTP, and what to do about it. */
export function explainNetworkError(thrown: unknown, url: URL, endpoint: Endpoint): GqltError {
  if (thrown instanceof GqltError) return thrown;
  const cause = rootOf(thrown);
  const code = codeOf(cause) ?? '';
  const words = endpoint.secrets.quote(messageOf(cause));
  const label = endpoint.secrets.showUrl(url);
  const proxy = proxyFor(url, endpoint.surroundings.env);
  const route = proxy ? `${label} through the proxy ${proxy.url.origin}` : label;

  const unreachable = UNREACHABLE[code];
  if (unreachable) {
    const peer = proxy ? `the proxy ${proxy.url.origin} for ${label}` : label;
    const help = proxy ? proxyHelp(proxy, url) : unreachable[1];
    return new UnreachableError(`Cannot connect to ${peer}: ${unreachable[0]} (${code}).`, { help, cause });
  }
  const proxyStatus = /^Proxy .*\((\d{3})\)/.exec(messageOf(cause))?.[1];
  if (proxy && proxyStatus) return explainProxyStatus(Number(proxyStatus), proxy, url, label);
  if (RESET_CODES.includes(code)) {
    const mayNeedIdentity = isSecure(url) && endpoint.tls.cert === undefined;
    return new ResetError(`The connection to ${route} was closed before the reply was complete (${code}).`, {
      help: `Check the server's log, and try again.${mayNeedIdentity ? ` ${CLIENT_CERTIFICATE_HELP}` : ''}`,
      cause,
    });
  }
  const [problem, help] = describeProtocolError(code, words, url);
  return new GqltError(`Cannot talk to ${route}: ${problem}${code && ` (${code})`}.`, { help, cause });
}

/** Node tries each address of a host and throws them all together; undici wraps what a proxy did. */
function rootOf(error: unknown): unknown {
  if (error instanceof AggregateError) return error.errors[0] ?? error;
  return error instanceof Error && codeOf(error.cause) ? error.cause : error;
}

function proxyHelp({ variable }: ProxyServer, url: URL): string {
  return `Check ${variable}, or add ${url.hostname} to NO_PROXY to go there directly.`;
}

export function explainProxyStatus(status: number, proxy: ProxyServer, url: URL, label: string): GqltError {
  const message = `The proxy ${proxy.url.origin} answered HTTP ${status} when asked for ${label}.`;
  if (status >= 500) return new UnreachableError(message, { help: proxyHelp(proxy, url) });
  const signIn = `It wants credentials: write ${proxy.variable} as in http://user:password@${proxy.url.host}.`;
  return new GqltError(message, { help: status === 407 ? signIn : proxyHelp(proxy, url) });
}

function describeProtocolError(code: string, words: string, url: URL): [problem: string, help: string] {
  if (/^(?:Z_|ERR__?(?:ERROR|BROTLI))/.test(code)) {
    return [`its compressed reply is damaged: ${words}`, 'Check the server, and any proxy in front of it.'];
  }
  if (/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/.test(code) || /wrong version number/.test(words)) {
    return [`port ${portOf(url)} does not speak TLS`, `Try ${url.protocol.replace(/s:$/, ':')}// instead.`];
  }
  if (/ALERT_(?:CERTIFICATE|BAD_CERTIFICATE|UNKNOWN_CA|HANDSHAKE_FAILURE)/.test(code)) {
    return ['it refused the TLS handshake', CLIENT_CERTIFICATE_HELP];
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return [`its certificate is for another host: ${words}`, 'Use a host name that the certificate lists.'];
  }
  if (code === 'CERT_HAS_EXPIRED' || code === 'CERT_NOT_YET_VALID') {
    return [`its ${words}`, "Check this machine's clock, or have it renewed. --insecure skips the check."];
  }
  if (/CERT|UNABLE_TO_VERIFY|INVALID_CA/.test(code)) {
    const help = 'Trust the authority that signed it with --ca FILE. --insecure skips the check.';
    return [`its certificate is not trusted: ${words}`, help];
  }
  return [words, 'Check the scheme and the port in the URL, and the headers.'];
}

export function endedEarly({ label }: Endpoint, detail = ''): ResetError {
  return new ResetError(`The connection to ${label} was closed before the operation was complete${detail}.`, {
    help: "Check the server's log, and try again.",
  });
}

export function unreadableEvent({ label, secrets }: Endpoint, protocol: string, cause: unknown): GqltError {
  // A syntax error quotes a few characters, which may be too few to be known as part of a secret.
  const reason = /\bJSON\b/.test(messageOf(cause)) ? 'it is not valid JSON' : secrets.quote(messageOf(cause));
  return new GqltError(`${label} sent a message that breaks the ${protocol} protocol: ${reason}.`, {
    help: 'Check which protocols the server speaks: gqlt knows graphql-ws, graphql-sse and multipart.',
  });
}
