import { GqltError } from '../core/errors.js';
import { gatherCredentials } from '../remote/credentials.js';
import { type Endpoint, parseEndpointUrl, withoutCredentials } from '../remote/endpoint.js';
import { DEFAULT_TIMEOUT_SECONDS, type HttpOptions, MAX_TIMEOUT_SECONDS } from '../remote/options.js';
import type { SchemaPointer } from './pointer.js';
import { readTlsSettings } from './tls.js';
import type { Workspace } from './workspace.js';

/** Puts together what the options, the config, the environment and the URL itself say about an endpoint. */
export function resolveEndpoint(
  workspace: Workspace,
  pointer: SchemaPointer,
  options: HttpOptions,
  otherSecrets: readonly string[] = [],
): Endpoint {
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
    otherSecrets,
  });
  const endpoint: Endpoint = {
    ...credentials,
    url: withoutCredentials(url),
    label: credentials.secrets.showUrl(url),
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
    workspace.warn({
      code: 'insecure-connection',
      severity: 'warning',
      message: `--insecure: the certificate of ${url.host} is not checked, so anyone on the way can pose as it.`,
      help: 'Trust its certificate with --ca instead.',
    });
  }
  if (/^(?:Bearer|Basic|Token)?$/i.test(headers.get('authorization') ?? 'absent')) {
    workspace.warn({
      code: 'empty-credentials',
      severity: 'warning',
      message: 'The Authorization header has no credentials in it.',
      help: 'If they come from a variable, check that it is set.',
    });
  }
}
