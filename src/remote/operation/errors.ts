import { GqltError, messageOf } from '../../core/errors.js';
import type { Endpoint } from '../endpoint.js';
import { ResetError } from '../http/errors.js';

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
