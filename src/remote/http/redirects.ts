import { defineCode } from '../../core/codes.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { listWords } from '../../core/text.js';
import { type Endpoint, isSecure, withoutCredentials } from '../endpoint.js';
import type { OpenReply } from './transport.js';

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const METHOD_PRESERVING_REDIRECTS = [307, 308];

export function isRedirect({ status, header }: OpenReply): boolean {
  return REDIRECTS.includes(status) && header('location') !== '';
}

/** Where a redirect leads. Throws if it is not safe to follow. `redirects` counts those already followed. */
export function redirectTarget(
  { label, secrets }: Endpoint,
  { url, status, header }: OpenReply,
  redirects: number,
  sendOnce = false,
): URL {
  const target = URL.parse(header('location'), url.href);
  if (!target || !/^https?:$/.test(target.protocol)) {
    throw new GqltError(`${label} redirects to something that is no HTTP URL.`, { help: 'Check the URL.' });
  }
  const refuse = (reason: string, help: string): GqltError =>
    new GqltError(`${label} redirects to ${secrets.showUrl(target)} (HTTP ${status}), ${reason}.`, {
      help,
    });
  if (redirects >= MAX_REDIRECTS) {
    throw refuse(
      `after ${MAX_REDIRECTS} other redirects`,
      'This is probably a loop. Check the URL and the credentials.',
    );
  }
  if (isSecure(url) && !isSecure(target)) {
    throw refuse('which is not encrypted', 'Name that URL yourself if you trust the network.');
  }
  if (sendOnce && !METHOD_PRESERVING_REDIRECTS.includes(status)) {
    throw refuse('and a mutation is never sent twice', 'If the endpoint has moved, name its new URL.');
  }
  return withoutCredentials(target);
}

export const headersDropped = defineCode(
  'headers-dropped',
  'warning',
  'A redirect led to another origin, which was not sent your headers.',
);

export function droppedHeadersWarning({ label, headers }: Endpoint, { origin }: URL): Finding {
  return headersDropped({
    message: `${label} redirects to another origin, ${origin}, which is not sent ${listWords([...headers.keys()], 'or')}.`,
    help: 'If you trust it with them, name the new URL yourself.',
  });
}
