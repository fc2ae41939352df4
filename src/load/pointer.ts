import { maskAddress } from '../core/addresses.js';
import { GqltError } from '../core/errors.js';
import type { Place } from '../core/finding.js';
import { oneLine } from '../core/text.js';

/** One schema source, with what the place that named it knows about it. */
export interface SchemaPointer {
  /** A URL, file, folder, glob, `git:REF:PATH` or `-`. */
  source: string;
  /** The folder that a relative path starts from, when that is not the working folder. */
  base?: string;
  /** The headers that graphql-config gives for a URL. */
  headers?: Readonly<Record<string, string>>;
  /** The entry as its config writes it, where the values of variables were filled in. Messages show this. */
  written?: string;
  /** The values in it that came from a `.env` file. */
  secrets?: readonly string[];
  /** Where a config names it. */
  place?: Place;
  /** Set when nobody asked for its config: it is then neither called nor run. It says how to ask. */
  unasked?: string;
}

export function isUrl(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

/** A scheme, a user with a password, a host with a port, or a query. */
const ADDRESS =
  /^\W*(?:(?:https?|wss?):|[a-z][a-z\d+.-]+:\/\/|(?:\w+\/+)?[^/\s:]+:[^/\s]*@|(?:localhost|[\w-]+\.[\w.-]+|[\da-f:]+\]):\d)|\?[\w%.-]+=/i;

export function looksLikeAddress(source: string): boolean {
  return ADDRESS.test(source.slice(0, 2000));
}

/** For an address where files are wanted. Its password may hold a space, so it is masked as one word. */
export function explainAddress(source: string): GqltError {
  const shown = oneLine(maskAddress(source.slice(0, 2000).replace(/\s/g, '')));
  if (isUrl(source)) {
    return new GqltError(`${shown} is a URL, and only a schema can be read from one.`, {
      help: 'Download it, and name the file.',
    });
  }
  const isPadded = isUrl(source.replace(/^\W+/, ''));
  return new GqltError(`${shown} looks like an address, but is no HTTP URL and no file.`, {
    help: isPadded ? 'Remove the space or quote before it.' : 'Start a URL with http:// or https://.',
  });
}

/** Takes the `!patterns` out of a list of paths; they say what to leave out of the others. */
export function splitNegations(patterns: readonly string[]): { wanted: string[]; unwanted: string[] } {
  const isNegation = (pattern: string): boolean => pattern.startsWith('!') && !pattern.startsWith('!(');
  return {
    wanted: patterns.filter((pattern) => !isNegation(pattern)),
    unwanted: patterns.filter(isNegation).map((pattern) => pattern.slice(1)),
  };
}
