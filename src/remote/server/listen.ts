import { once } from 'node:events';
import type { Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { codeOf, GqltError, messageOf } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';

/** Starts listening, and returns the origin at which the server can be reached. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  // Node would take an empty host, as from an unset variable, for every address of the machine.
  if (host.trim() === '')
    throw new GqltError('The host is empty.', { help: 'Name one, or leave --host out.' });
  const address = host.replace(/^\[(.*)\]$/, '$1');
  try {
    await once(server.listen(port, address), 'listening');
  } catch (cause) {
    const [message, help] = describeFailure(cause, oneLine(host, 80), port);
    throw new GqltError(message, { help, cause });
  }
  // No client can connect to the address that stands for all of them.
  const reachable = address === '0.0.0.0' || address === '::' ? 'localhost' : address;
  return `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
}

function describeFailure(cause: unknown, host: string, port: number): [message: string, help?: string] {
  const otherPort = 'pick another with --port; --port 0 takes any free one.';
  switch (codeOf(cause)) {
    case 'EADDRINUSE':
      return [`Port ${port} on ${host} is already in use.`, `Stop what is using it, or ${otherPort}`];
    case 'EACCES':
      return [`This user may not listen on port ${port}.`, `Please ${otherPort}`];
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return [
        `${host} is not an address of this machine.`,
        'Give --host one that is, with no scheme or port, or 0.0.0.0 for all of them.',
      ];
    default:
      return [`Cannot listen on ${host}, port ${port}: ${messageOf(cause)}`];
  }
}
