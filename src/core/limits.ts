import { GqltError } from './errors.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** How deep selections, values and list types may nest. Real documents stay under 30. */
export const MAX_NESTING = 200;

export interface SizeLimit {
  bytes: number;
  /** The error for an input that is past the limit; `subject` names the input. */
  exceeded(subject: string): GqltError;
}

export interface Limits {
  /** One file, or standard input. */
  file: SizeLimit;
  /** One HTTP reply, after decompression. */
  reply: SizeLimit;
}

const DEFAULT_MEGABYTES = 64;
/** V8 holds no longer string. */
const MOST_MEGABYTES = 500;

function sizeLimit(kind: string, variable: string, env: Environment): SizeLimit {
  const megabytes = Number(env[variable] || DEFAULT_MEGABYTES);
  if (!(megabytes > 0 && megabytes <= MOST_MEGABYTES)) {
    throw new GqltError(`${variable} must be a number of megabytes above 0 and at most ${MOST_MEGABYTES}.`);
  }
  return {
    bytes: Math.floor(megabytes * 1024 * 1024),
    exceeded: (subject) =>
      new GqltError(`${subject} is larger than the ${kind} size limit of ${megabytes} MB.`, {
        help: `If that size is expected, raise the limit by setting ${variable} to a number of megabytes.`,
      }),
  };
}

export function readLimits(env: Environment): Limits {
  return {
    file: sizeLimit('file', 'GQLT_MAX_FILE_MB', env),
    reply: sizeLimit('reply', 'GQLT_MAX_REPLY_MB', env),
  };
}
