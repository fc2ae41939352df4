import type { HttpOptions } from '../remote/options.js';
import type { Flags, ParsedArguments } from './command.js';

/** The flags of every command that may talk to an endpoint. */
export const httpFlags = {
  header: { type: 'string', alias: 'H', repeats: true, describe: 'A request header, as "Name: value"' },
} as const satisfies Flags;

/** What `httpFlags` said. The arguments of a command without those flags give no options. */
export async function httpOptionsOf(_args: ParsedArguments): Promise<HttpOptions> {
  return {};
}
