import { maskAddresses } from './addresses.js';
import type { Finding, Place } from './finding.js';

export interface ErrorDetails {
  /** The next step for the user. */
  help?: string;
  place?: Place;
  /** Several causes, each with its own place. */
  findings?: Finding[];
  cause?: unknown;
}

/** A job could not run: bad usage, unreadable input or a failed request. The command line exits with 2. */
export class GqltError extends Error {
  override readonly name: string = 'GqltError';
  readonly help: string | undefined;
  readonly place: Place;
  readonly findings: Finding[];

  constructor(message: string, { help, place = {}, findings = [], cause }: ErrorDetails = {}) {
    super(maskAddresses(message), { cause });
    this.help = help && maskAddresses(help);
    this.place = place;
    this.findings = findings;
  }
}

/** A check that a job depends on ran and failed, so there is no result. The command line exits with 1. */
export class CheckFailure extends GqltError {
  override readonly name: string = 'CheckFailure';

  constructor(message: string, findings: Finding[]) {
    super(message, { findings });
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode && typeof error.code === 'string' ? error.code : undefined;
}

/** A system error in plain words, without the absolute path that Node puts in its message. */
export function describeSystemError(error: unknown): string {
  const message = messageOf(error);
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
