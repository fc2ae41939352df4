import type { SecureContextOptions } from 'node:tls';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import type { Environment, Limits } from '../core/limits.js';
import type { Credentials } from './credentials.js';
import type { HttpOptions } from './options.js';

/** The environment, limits and logging that the network code uses. */
export interface Surroundings {
  readonly env: Environment;
  readonly limits: Limits;
  warn(warning: Finding): void;
  debug(message: string): void;
  progress(activity: string): Promise<void>;
}

export type TlsSettings = Pick<SecureContextOptions, 'ca' | 'cert' | 'key'> & { rejectUnauthorized?: false };

/** One server and everything that is needed to talk to it. */
export interface Endpoint extends Credentials, Pick<HttpOptions, 'method' | 'retries' | 'signal'> {
  /** Without user and password, which are in `headers`. */
  url: URL;
  /** What messages call it. It holds no secret. */
  label: string;
  tls: TlsSettings;
  timeoutSeconds: number;
  surroundings: Surroundings;
}

export function isSecure({ protocol }: URL): boolean {
  return protocol === 'https:' || protocol === 'wss:';
}

export function isWebSocket({ protocol }: URL): boolean {
  return protocol === 'ws:' || protocol === 'wss:';
}

export function portOf(url: URL): number {
  return Number(url.port) || (isSecure(url) ? 443 : 80);
}

/** The host name, without the brackets of an IPv6 address. */
export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

export function withoutCredentials(url: URL): URL {
  return Object.assign(new URL(url), { username: '', password: '', hash: '' });
}

/** Errors do not quote the text, since a password in a malformed URL cannot be found and hidden. */
export function parseEndpointUrl(text: string): URL {
  if (!/^(?:http|ws)s?:\/\//i.test(text)) {
    throw new GqltError('An endpoint must start with http://, https://, ws:// or wss://.', {
      help: 'Write it as in http://localhost:4000/graphql.',
    });
  }
  if (URL.canParse(text)) return new URL(text);
  throw new GqltError("The endpoint's URL is not valid.", {
    help: 'Check its host and port. In a password, write / as %2F, ? as %3F and # as %23.',
  });
}
