import { maskAddress } from '../core/addresses.js';
import { GqltError } from '../core/errors.js';
import type { Place } from '../core/finding.js';
import { oneLine } from '../core/text.js';

/** One schema source, with what the place that named it knows about it. */
export interface SchemaPointer {
  /** A URL, file, folder, glob, `git:REF:PATH`, `module:PATH` or `-`. A config may also give SDL itself. */
  source: string;
  /** The folder that a relative path starts from, when that is not the working folder. */
  base?: string;
  /** The headers that graphql-config gives for a URL. */
  headers?: Readonly<Record<string, string>>;
  /** The entry with its variables, if it has any. */
  unexpanded?: string;
  /** The source with the name of each variable from a `.env` file in place of its value. Messages show this. */
  written?: string;
  /** The values in it that came from a `.env` file. */
  secrets?: readonly string[];
  /** Where a config names it. */
  place?: Place;
  /** Set when nobody asked for its config: it is then neither called nor run. It says how to ask. */
  unasked?: string;
}

export const MODULE_PREFIX = 'module:';

const SDL_START =
  /^\s*(?:#.*\n|"|(?:extend\s+)?(?:type|interface|input|enum|union|scalar|schema|directive)[\s{@])/;

/** Whether an entry of a config is SDL, where a path might be. */
export function isInlineSdl({ source, place }: SchemaPointer): boolean {
  return place !== undefined && SDL_START.test(source) && !/^[^\n"]*(?:\.\w+|\/\**)$/.test(source);
}

/** The error for a source that would be called or run, although nobody asked for its config. */
export function refusalOf({ source, place = {}, unasked }: SchemaPointer): GqltError | undefined {
  const isModule = source.startsWith(MODULE_PREFIX);
  if (unasked === undefined || !(isModule || isUrl(source))) return undefined;
  const what = isModule ? 'a module, which gqlt does not run' : 'a URL, which gqlt does not call';
  return new GqltError(`${place.file} takes its schema from ${what} unasked.`, { place, help: unasked });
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
