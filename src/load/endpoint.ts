import { maskAddress } from '../core/addresses.js';
import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import { gatherCredentials } from '../remote/credentials.js';
import { type Endpoint, parseEndpointUrl, withoutCredentials } from '../remote/endpoint.js';
import { DEFAULT_TIMEOUT_SECONDS, type HttpOptions, MAX_TIMEOUT_SECONDS } from '../remote/options.js';
import type { SchemaPointer } from './pointer.js';
import { readTlsSettings } from './tls.js';
import type { Workspace } from './workspace.js';

export const insecureConnection = defineCode(
  'insecure-connection',
  'warning',
  "With `--insecure`, the server's certificate is not checked.",
);
export const emptyCredentials = defineCode(
  'empty-credentials',
  'warning',
  'The `Authorization` header is empty, most likely because a variable is not set.',
);
export const connectionDropped = defineCode(
  'connection-dropped',
  'warning',
  "A subscription's connection was lost, and is being made again.",
);

/** Puts together what the options, the config, the environment and the URL itself say about an endpoint. */
export function resolveEndpoint(
  workspace: Workspace,
  pointer: SchemaPointer,
  options: HttpOptions,
  otherSecrets: readonly string[] = [],
): Endpoint {
  if (workspace.options.offline) throw workspace.options.offline;
  const { method, retries, signal, timeout = DEFAULT_TIMEOUT_SECONDS } = options;
  if (!(timeout > 0 && timeout <= MAX_TIMEOUT_SECONDS)) {
    throw new GqltError(`The timeout must be above 0 and at most ${MAX_TIMEOUT_SECONDS} seconds.`);
  }
  const url = parseEndpointUrl(pointer.source);
  const credentials = gatherCredentials({
    url,
    options,
    configured: pointer.headers,
    ambientToken: workspace.env.GQLT_TOKEN,
    otherSecrets: [...otherSecrets, ...(pointer.secrets ?? [])],
  });
  const endpoint: Endpoint = {
    ...credentials,
    url: withoutCredentials(url),
    label: pointer.written === undefined ? credentials.secrets.showUrl(url) : maskAddress(pointer.written),
    tls: readTlsSettings(workspace, options),
    timeoutSeconds: timeout,
    method,
    retries,
    signal,
    surroundings: workspace,
  };
  warnOfRisks(workspace, endpoint);
  return endpoint;
}

function warnOfRisks(workspace: Workspace, { tls, headers, url }: Endpoint): void {
  if (tls.rejectUnauthorized === false) {
    const message = `--insecure: the certificate of ${url.host} is not checked, so anyone on the way can pose as it.`;
    workspace.warn(insecureConnection({ message, help: 'Trust its certificate with --ca instead.' }));
  }
  if (/^(?:Bearer|Basic|Token)?$/i.test(headers.get('authorization') ?? 'absent')) {
    const message = 'The Authorization header has no credentials in it.';
    workspace.warn(
      emptyCredentials({ message, help: 'If they come from a variable, check that it is set.' }),
    );
  }
}
