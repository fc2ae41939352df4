import { STATUS_CODES } from 'node:http';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { parseOrNothing } from '../../core/json/parse.js';
import type { Endpoint } from '../endpoint.js';
import { describeWait } from './deadline.js';
import { BusyError, DeniedError } from './errors.js';
import type { OpenReply } from './transport.js';

const TRANSIENT_STATUSES = [429, 502, 503, 504];
const MAX_ERRORS = 100;
const ABOUT_CREDENTIALS =
  /unauthori[sz]ed|not authori[sz]ed|authenticat|authorization|credential|forbidden|access.denied|\b(?:(?<!unexpected )token(?! limit)|jwt|api.?key|log(?:ged)?.?in|sign(?:ed)?.in)\b/i;

/** The messages in a GraphQL response's `errors`, as they came: uncut, so that secrets in them can be found. */
export function errorsIn(json: unknown): string[] {
  const listed = isRecord(json) && json.errors ? [json.errors].flat() : [];
  return listed.slice(0, MAX_ERRORS).map((error) => {
    const message = isRecord(error) ? error.message : error;
    return typeof message === 'string' ? message : '(no message)';
  });
}

/** A whole HTTP reply, and what can be said about it when it is not what was asked for. */
export class Reply {
  readonly endpoint: Endpoint;
  readonly head: OpenReply;
  readonly status: number;
  readonly text: string;
  /** `undefined` when the body is no JSON. */
  readonly json: unknown;
  readonly errors: string[];

  constructor(endpoint: Endpoint, head: OpenReply, text: string) {
    this.endpoint = endpoint;
    this.head = head;
    this.status = head.status;
    this.text = text;
    this.json = parseOrNothing(text);
    this.errors = errorsIn(this.json);
  }

  get isSuccess(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  /** Whether asking again later may help. */
  get isTransient(): boolean {
    return TRANSIENT_STATUSES.includes(this.status);
  }

  /** Judged by the content, since some servers label JSON and SDL as HTML. */
  get isHtml(): boolean {
    return /^\s*<(?:!doctype html|!--|html|head|body|meta|title|script|h1|div|form)/i.test(
      this.text.slice(0, 4096),
    );
  }

  /** Whether the server refused the caller, whatever the operation was. */
  get isDenial(): boolean {
    return [401, 403, 407].includes(this.status) || this.isTransient;
  }

  get refusesCredentials(): boolean {
    return this.status === 401 || this.status === 403;
  }

  /** GitHub reports its limit with status 200 or 403. */
  get isRateLimited(): boolean {
    if (this.status === 429 || (this.status === 403 && this.retryAfterMs !== undefined)) return true;
    return this.errors.some((message) => /rate.?limit/i.test(message));
  }

  get blamesCredentials(): boolean {
    return this.errors.some((message) => ABOUT_CREDENTIALS.test(message));
  }

  /** The wait that the server asked for: `Retry-After` holds seconds or a date. */
  get retryAfterMs(): number | undefined {
    const value = this.head.header('retry-after').trim();
    if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000;
    return /GMT$/.test(value) ? this.#msUntil(Date.parse(value)) : undefined;
  }

  /** An error that states the status, quotes the server and names the next step. */
  explain(help = this.#nextStep()): GqltError {
    const { label } = this.endpoint;
    const subject = this.head.label === label ? label : `${label} redirects to ${this.head.label}, which`;
    const status = `HTTP ${this.status} ${STATUS_CODES[this.status] ?? ''}`.trim();
    const message = `${subject} answered ${status}${this.#describeBody()}`;
    if (this.refusesCredentials) return new DeniedError(message, help, this);
    return this.isTransient
      ? new BusyError(message, help, this.retryAfterMs)
      : new GqltError(message, { help });
  }

  /** Measured on the server's clock, which may differ from ours. */
  #msUntil(time: number): number | undefined {
    const now = Date.parse(this.head.header('date')) || Date.now();
    return time > 0 ? Math.max(0, time - now) : undefined;
  }

  #describeBody(): string {
    const { secrets } = this.endpoint;
    if (this.isHtml) {
      const title = /<title[^<>]*>([^<]+)/i.exec(this.text.slice(0, 64 * 1024))?.[1];
      return ` with an HTML page${title ? ` ("${secrets.quote(title, 100)}")` : ''}, not with GraphQL.`;
    }
    const [first, ...others] = this.errors;
    if (first !== undefined) {
      const more = others.length > 0 ? ` (and ${others.length} more)` : '';
      return ` with an error: "${secrets.quote(first, 500)}"${more}`;
    }
    const { message, error } = isRecord(this.json) ? this.json : ({} as Record<string, unknown>);
    const stated = [message, error].find((value) => typeof value === 'string');
    const words = secrets.quote(stated ?? this.text);
    if (words === '') return ' with an empty body.';
    if (!this.isSuccess) return `: "${words}"`;
    const isBroken = this.json === undefined && words.startsWith('{');
    return ` with ${isBroken ? 'JSON that is cut off or malformed' : 'something unexpected'}: "${words}"`;
  }

  #nextStep(): string {
    if (this.isRateLimited || this.isTransient) return this.#adviseWaiting();
    if (this.status === 407) return 'A proxy wants credentials: put user:password@ in its URL.';
    if (this.refusesCredentials || this.blamesCredentials) return this.#adviseSigningIn();
    if (this.status === 404 || this.status === 405)
      return 'Check the path: endpoints usually end in /graphql.';
    if (this.status >= 500) return "The fault is the server's: check its log, or try again later.";
    if (this.isHtml) {
      return 'If that is a sign-in page, pass credentials with -H or --token. If it is a playground or a site, name the endpoint behind it.';
    }
    return 'Check that this is a GraphQL endpoint, and whether it needs a header (-H).';
  }

  #adviseWaiting(): string {
    const resetsAt = this.isRateLimited ? Number(this.head.header('x-ratelimit-reset')) * 1000 : 0;
    const waitMs = this.retryAfterMs ?? this.#msUntil(resetsAt);
    const cause = this.isRateLimited ? 'Its rate limit is reached' : 'It is down or overloaded';
    if (!waitMs) return `${cause}. Try again later, or allow more --retries.`;
    return `${cause}, and it asks for a wait of ${describeWait(waitMs)}. Try again then, or raise --timeout and --retries.`;
  }

  #adviseSigningIn(): string {
    const { headers, url } = this.endpoint;
    if (headers.size === 0)
      return 'No credentials were sent. Pass them with --token, GQLT_TOKEN or -H "Name: value".';
    if (this.head.url.origin !== url.origin) {
      return 'Headers do not follow a redirect to another origin. If you trust that URL, name it yourself.';
    }
    return `Check that the credentials (${[...headers.keys()].join(', ')}) are current, and allowed to do this.`;
  }
}
