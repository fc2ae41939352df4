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
/** V8 cannot hold a string much longer than this. */
const MAX_MEGABYTES = 500;

function sizeLimit(kind: string, variable: string, env: Environment): SizeLimit {
  const megabytes = Number(env[variable] || DEFAULT_MEGABYTES);
  if (!(megabytes > 0 && megabytes <= MAX_MEGABYTES)) {
    throw new GqltError(`${variable} must be a number of megabytes above 0 and at most ${MAX_MEGABYTES}.`);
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

/** Each JSON object or list costs memory far beyond its two characters, so it counts as this many bytes. */
const BYTES_PER_CONTAINER = 8;

/** Refuses text that is within the limit, but would fill the heap as JSON: millions of `{}`, say. */
export function checkParsedSize(json: string, limit: SizeLimit, subject: string): void {
  const max = limit.bytes / BYTES_PER_CONTAINER;
  if (json.length <= max) return;
  const opening = /[[{]/g;
  for (let count = 1; opening.test(json); count += 1) {
    if (count > max) throw limit.exceeded(`${subject}, once parsed,`);
  }
}

/** Parsing may fill only part of the heap, because the work after it needs memory too. */
const MAX_SHARE_OF_HEAP = 0.5;

/** Refuses to go on when the heap is filling up, since running out ends the process with no clear error. */
export function checkHeapRoom(subject: string): void {
  const heap = process.getBuiltinModule('node:v8').getHeapStatistics();
  if (heap.used_heap_size < heap.heap_size_limit * MAX_SHARE_OF_HEAP) return;
  const megabytes = Math.round(heap.heap_size_limit / 1024 ** 2);
  throw new GqltError(`${subject} is too much to parse within Node's memory limit of ${megabytes} MB.`, {
    help: `If that size is expected, set NODE_OPTIONS=--max-old-space-size=${megabytes * 2}.`,
  });
}
