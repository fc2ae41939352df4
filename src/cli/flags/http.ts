import type { InputLog } from '../../load/files/input-log.js';
import { Workspace } from '../../load/workspace.js';
import {
  DEFAULT_RECONNECTS,
  DEFAULT_RETRIES,
  DEFAULT_TIMEOUT_SECONDS,
  HTTP_METHODS,
  type HttpOptions,
  MAX_TIMEOUT_SECONDS,
} from '../../remote/options.js';
import type { Arguments, Flags, ParsedArguments } from '../command.js';

const group = 'Endpoints:';

/** The flags of every command that may talk to an endpoint. */
export const httpFlags = {
  header: {
    type: 'string',
    alias: 'H',
    repeats: true,
    group,
    describe: 'A request header, as "Name: value", or @FILE with one a line',
  },
  token: { type: 'string', group, describe: 'A bearer token. Default: $GQLT_TOKEN' },
  subgraph: {
    type: 'boolean',
    group,
    namedSources: 'subgraphs',
    describe:
      "Fetch a federation subgraph's own SDL, which keeps @key. With name=SOURCE, replace that subgraph of a supergraph.yaml",
  },
  method: { type: 'string', choices: HTTP_METHODS, group, describe: 'Default: POST, then GET after a 405' },
  timeout: {
    type: 'number',
    range: { min: 0.001, max: MAX_TIMEOUT_SECONDS },
    group,
    describe: `Seconds to wait for an endpoint, in all. Default: ${DEFAULT_TIMEOUT_SECONDS}`,
  },
  retries: {
    type: 'number',
    range: { min: 0, whole: true },
    group,
    describe: `Tries after 429, 502-504 or a reset. Default: ${DEFAULT_RETRIES}, for a subscription ${DEFAULT_RECONNECTS}`,
  },
  ca: { type: 'string', group, describe: 'A PEM file of certificates to trust beside the usual ones' },
  cert: { type: 'string', group, describe: 'A PEM file with a client certificate' },
  key: { type: 'string', group, describe: "A PEM file with that certificate's private key" },
  insecure: { type: 'boolean', group, describe: "Do not check the server's certificate" },
} as const satisfies Flags;

/** For a command that compares two sources. Read each with `readHeaderFlag`. */
export const sideHeaderFlags = {
  oldHeader: { type: 'string', repeats: true, group, describe: 'Like -H, for the old endpoint alone' },
  newHeader: { type: 'string', repeats: true, group, describe: 'Like -H, for the new endpoint alone' },
} as const satisfies Flags;

/** The headers that the values of a flag such as `-H` give. */
export async function readHeaderFlag(
  values: readonly string[],
  inputs: InputLog | undefined,
): Promise<HttpOptions['headers']> {
  if (values.length === 0) return undefined;
  const { readHeaders } = await import('../../load/headers.js');
  return readHeaders(values, new Workspace({ inputs }));
}

/** What `httpFlags` said. The arguments of a command without those flags give no options. */
export async function httpOptionsOf(args: ParsedArguments, inputs: InputLog): Promise<HttpOptions> {
  const given: Partial<Arguments<typeof httpFlags>> = args;
  const { header = [], token, subgraph, method, timeout, retries, ca, cert, key, insecure } = given;
  const headers = await readHeaderFlag(header, inputs);
  return { headers, token, subgraph, method, timeout, retries, ca, cert, key, insecure };
}
