import { defineCode } from '../core/codes.js';
import { listWords } from '../core/text.js';
import { isCredentialName } from '../remote/credentials.js';
import type { HttpOptions } from '../remote/options.js';
import type { Workspace } from './workspace.js';

export const tokenWithheld = defineCode(
  'token-withheld',
  'warning',
  '`GQLT_TOKEN` was not sent, because the sources have different origins.',
);
export const credentialsShared = defineCode(
  'credentials-shared',
  'warning',
  'The two sides of a `diff` have different origins, and were sent the same credentials.',
);

/** One of the two schemas that a job compares. */
export interface Side {
  sources: readonly string[];
  /** For this side alone, over the shared ones. */
  headers?: HttpOptions['headers'];
}

/** A WebSocket belongs to the origin of the HTTP server that it starts on. */
function originsOf(sources: readonly string[]): string[] {
  const urls = sources.map((source) => source.replace(/^ws/i, 'http'));
  const valid = urls.filter((url) => /^https?:\/\//i.test(url) && URL.canParse(url));
  return [...new Set(valid.map((url) => new URL(url).origin))];
}

/**
 * The options for sources that are read together. `GQLT_TOKEN` was set with one server in mind, so among
 * several origins none gets it. What the caller gave along with the sources goes to them all.
 */
export function httpOptionsFor(
  workspace: Workspace,
  sources: readonly string[],
  remedy = 'Use --token to send it to each, or give each URL its own headers in a graphql-config.',
): HttpOptions {
  const { options, env } = workspace;
  const origins = originsOf(sources);
  if (origins.length < 2 || options.token !== undefined || !env.GQLT_TOKEN) return options;
  const message = `GQLT_TOKEN is not sent, since ${listWords(origins)} are different origins.`;
  workspace.warn(tokenWithheld({ message, help: remedy }));
  return { ...options, token: '' };
}

/** The options for the old and the new side of a comparison. */
export function httpOptionsOfSides(workspace: Workspace, old: Side, next: Side): [HttpOptions, HttpOptions] {
  const sources = [...old.sources, ...next.sources];
  const help = 'Give each side its own credentials with --old-header and --new-header.';
  const shared = httpOptionsFor(workspace, sources, help);

  const origins = originsOf(sources);
  const names = [...(shared.token ? ['authorization'] : []), ...namesOf(shared.headers)];
  const overridden = [...namesOf(old.headers), ...namesOf(next.headers)];
  const credentials = new Set(names.filter((name) => isCredentialName(name) && !overridden.includes(name)));
  if (origins.length > 1 && credentials.size > 0) {
    const message = `${listWords(origins)} are sent the same credentials (${[...credentials].join(', ')}).`;
    workspace.warn(credentialsShared({ message, help }));
  }

  const optionsOf = ({ headers }: Side): HttpOptions => ({
    ...shared,
    headers: { ...inLowerCase(shared.headers), ...inLowerCase(headers) },
  });
  return [optionsOf(old), optionsOf(next)];
}

function inLowerCase(headers: HttpOptions['headers'] = {}): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
}

function namesOf(headers: HttpOptions['headers']): string[] {
  return Object.keys(inLowerCase(headers));
}
