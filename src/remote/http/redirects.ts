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

/** What a server sees of a URL. */
const addressOf = ({ origin, pathname, search }: URL): string => origin + pathname + search;

/** Where a redirect leads. Throws if it is not safe to follow. `visited` holds the URLs that were sent the request. */
export function redirectTarget(
  { label, secrets }: Endpoint,
  { url, status, header }: OpenReply,
  visited: readonly URL[],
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
  if (visited.length > MAX_REDIRECTS) {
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
  const next = withoutCredentials(target);
  if (sendOnce && visited.some((each) => addressOf(each) === addressOf(next))) {
    throw refuse(
      'which was already sent the mutation',
      'This is a loop. The mutation may have been carried out, so check before you repeat it.',
    );
  }
  return next;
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
