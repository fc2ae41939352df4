import { GqltError } from '../core/errors.js';
import type { Place } from '../core/finding.js';
import { namedFile } from './files/input-file.js';
import { Workspace } from './workspace.js';

type Header = [name: string, value: string];

/** The name ends at the first `:`, or at the `=` that get-graphql-schema's users write. */
const HEADER = /^\s*([!#$%&'*+.^_`|~\w-]+)\s*[:=](.*)$/s;

/** Reads `Name: value` and `@file` arguments. Names come back in lower case. */
export function readHeaders(values: readonly string[], workspace = new Workspace()): Record<string, string> {
  const headers = new Map<string, string>();
  for (const [index, given] of values.entries()) {
    const entries = given.startsWith('@')
      ? readHeaderFile(workspace, given.slice(1))
      : [parseHeader(given, values.length > 1 ? `Header ${index + 1}` : 'The header')];
    for (const [name, value] of entries) headers.set(name, combine(name, headers.get(name), value));
  }
  return Object.fromEntries(headers);
}

function readHeaderFile(workspace: Workspace, path: string): Header[] {
  const file = namedFile(workspace, path).readText();
  const headers = file.text.split(/\r\n?|\n/).flatMap((line, index) => {
    if (/^\s*(?:#|$)/.test(line)) return [];
    return [parseHeader(line, 'This line', { ...file.place, line: index + 1 })];
  });
  if (headers.length > 0) return headers;
  throw new GqltError(`${file.label} holds no header.`, {
    place: file.place,
    help: 'Write one a line, as in `Authorization: Bearer TOKEN`.',
  });
}

/** The text is never quoted: one that lacks its name is most often a bare secret. */
function parseHeader(text: string, subject: string, place: Place = {}): Header {
  const [, name, value] = HEADER.exec(text) ?? [];
  const isPaddedSecret = /^[^:=]+=+\s*$/.test(text);
  if (name !== undefined && value !== undefined && !isPaddedSecret) return [name.toLowerCase(), value.trim()];
  throw new GqltError(`${subject} does not have the form "Name: value".`, {
    place,
    help: 'Write it as in "Authorization: Bearer TOKEN". A token alone goes in --token or GQLT_TOKEN.',
  });
}

/** A repeated header is a list, as in HTTP, but nobody can be two users at once. */
function combine(name: string, earlier: string | undefined, value: string): string {
  if (earlier === undefined || name === 'authorization') return value;
  return `${earlier}${name === 'cookie' ? ';' : ','} ${value}`;
}
