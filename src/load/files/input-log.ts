import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { onDisk } from './names.js';

/** `read`, or `skipped`: a folder or a glob stands for the file, and left it out because it is the output. */
export type InputUse = 'read' | 'skipped';

/** The files that a command took as input, so that its output never replaces one by mistake. */
export class InputLog {
  readonly read = new Set<string>();
  readonly skipped = new Set<string>();
  hasReadStdin = false;

  /** Compares identities, since links and letter case give one file many names. */
  useOf(file: BigIntStats): InputUse | undefined {
    const isAt = (path: string): boolean => haveSameIdentity(file, statOrNothing(path));
    if (this.hasReadStdin && haveSameIdentity(file, fstatSync(0, { bigint: true }))) return 'read';
    if ([...this.read].some(isAt)) return 'read';
    return [...this.skipped].some(isAt) ? 'skipped' : undefined;
  }
}

/** What is at a path, following links, if anything is and it can be reached. */
export function statOrNothing(path: string): BigIntStats | undefined {
  try {
    return statSync(onDisk(path), { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function haveSameIdentity(a: BigIntStats | undefined, b: BigIntStats | undefined): boolean {
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

/** `input` may be `-`, for standard input. */
export function isSameFile(path: string, input: string): boolean {
  return haveSameIdentity(
    statOrNothing(path),
    input === '-' ? fstatSync(0, { bigint: true }) : statOrNothing(input),
  );
}
