import { unescape as percentDecode } from 'node:querystring';
import { GqltError } from '../core/errors.js';
import { oneLine } from '../core/text.js';
import type { HttpOptions } from './options.js';
import { Secrets } from './secrets.js';

/** Every source of credentials. */
export interface CredentialSources {
  url: URL;
  options: Pick<HttpOptions, 'headers' | 'token'>;
  /** The headers that graphql-config gives for the URL. */
  configured?: HttpOptions['headers'];
  /** `GQLT_TOKEN`. */
  ambientToken?: string;
  /** Secrets that are sent outside the headers and the URL. */
  otherSecrets?: readonly string[];
}

export interface Credentials {
  /** By name in lower case. */
  headers: ReadonlyMap<string, string>;
  secrets: Secrets;
}

/** These describe one message or connection. They are dropped, since values copied from a browser would break ours. */
const FRAMING_HEADERS = [
  'content-length',
  'transfer-encoding',
  'connection',
  'keep-alive',
  'accept-encoding',
];
/** A shorter value in a URL, such as that of `v=2`, is not treated as a secret unless its name says so. */
const MIN_KEY_LENGTH = 8;
const KEY_PARAMETER = /auth|token|key|secret|pass|sig/i;

export const isCredentialName = (header: string): boolean =>
  /auth|token|key|secret|cookie|session|password/i.test(header);

/** The value of an `Authorization` header for the user and password in a URL, if it has any. */
export function basicAuthorizationOf({ username, password }: URL): string | undefined {
  if (username === '' && password === '') return undefined;
  return `Basic ${Buffer.from(`${percentDecode(username)}:${percentDecode(password)}`).toString('base64')}`;
}

function bearer(token: string | undefined): string | undefined {
  const bare = token?.trim().replace(/^Bearer\s+/i, '');
  return bare ? `Bearer ${bare}` : undefined;
}

/** The headers to send. In order of priority: a header, a token, the URL, the config, the environment. */
export function gatherCredentials(sources: CredentialSources): Credentials {
  const { url, options, configured = {}, ambientToken, otherSecrets = [] } = sources;
  const weakestFirst: [string, string | undefined][] = [
    ['authorization', options.token === undefined ? bearer(ambientToken) : undefined],
    ...Object.entries(configured),
    ['authorization', basicAuthorizationOf(url)],
    ['authorization', bearer(options.token)],
    ...Object.entries(options.headers ?? {}),
  ];
  const headers = new Map<string, string>();
  for (const [name, value] of weakestFirst) {
    if (value !== undefined) headers.set(name.toLowerCase(), value.trim());
  }
  for (const name of FRAMING_HEADERS) headers.delete(name);
  for (const [name, value] of headers) checkHeader(name, value);

  const inHeaders = [...headers.values()].flatMap((value) => [value, ...secretsInBasic(value)]);
  return { headers, secrets: new Secrets([...inHeaders, ...secretsInQuery(url), ...otherSecrets]) };
}

/** Some services take the token as the user name, with no password or a fixed one. */
function secretsInBasic(value: string): string[] {
  const encoded = /^Basic\s+(\S+)$/i.exec(value)?.[1];
  if (encoded === undefined) return [];
  const [user = '', ...rest] = Buffer.from(encoded, 'base64').toString().split(':');
  const password = rest.join(':');
  return password === '' || user.length >= MIN_KEY_LENGTH ? [user, password] : [password];
}

/** Each as it was written, and as a server reads it. A parameter with no `=` is all value. */
function secretsInQuery({ search }: URL): string[] {
  return search
    .slice(1)
    .split('&')
    .flatMap((pair) => {
      const valueStart = pair.indexOf('=') + 1;
      const value = pair.slice(valueStart);
      const isKey = value.length >= MIN_KEY_LENGTH || KEY_PARAMETER.test(pair.slice(0, valueStart));
      return isKey ? [value, percentDecode(value), percentDecode(value.replaceAll('+', ' '))] : [];
    });
}

function checkHeader(name: string, value: string): void {
  if (!/^[!#$%&'*+.^_`|~\w-]+$/.test(name)) {
    const start = oneLine(name.replace(/[\s:].*/s, '…'), 40);
    throw new GqltError(`"${start}" is not a valid header name.`, {
      help: 'A name has no spaces or colons, as in `X-Api-Key`.',
    });
  }
  if (/[^\t\x20-\x7e\x80-\xff]/.test(value)) {
    throw new GqltError(`The ${name} header holds a line break or another character that HTTP forbids.`, {
      help: 'Check where its value comes from: a wrapped line or a "…" often comes along with a copied token.',
    });
  }
}

/** Every string in a WebSocket's connection parameters, since any of them may be a secret. */
export function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
