import { defineCode } from '../../core/codes.js';
import { CheckFailure } from '../../core/errors.js';
import type { Finding, Place } from '../../core/finding.js';
import type { TextFile } from '../../core/text-file.js';
import type { Workspace } from '../workspace.js';
import { findFile, type InputFile } from './input-file.js';

export const staleOutput = defineCode(
  'stale-output',
  'error',
  'Under `--check`, the `-o` file is missing or differs from what would be written.',
);

export const outputNotMade = defineCode(
  'output-not-made',
  'error',
  'A file that a config lists under `generates` cannot be made, and was left as it is.',
);

/** Text that belongs in a file. */
export interface FreshText {
  text: string;
  /** What is out of date in the saved file; nothing means that it is fresh. Default: its text must be the same. */
  findStaleness?(saved: TextFile, file: InputFile): Finding[] | Promise<Finding[]>;
}

function stale(message: string, place: Place): Finding {
  return staleOutput({ message, help: 'Run the same command without --check.', ...place });
}

/** The first line where a saved file differs from fresh text. Line ends, which git may convert, do not count. */
export function findTextStaleness(saved: TextFile, fresh: string): Finding[] {
  const savedLines = saved.text.trimEnd().split(/\r?\n/);
  const freshLines = fresh.trimEnd().split('\n');
  const differing = freshLines.findIndex((line, index) => line !== savedLines[index]);
  if (differing < 0 && savedLines.length === freshLines.length) return [];
  const line = Math.min(differing < 0 ? freshLines.length : differing, savedLines.length - 1) + 1;
  return [
    stale(`${saved.label} differs from what would be written, from this line on.`, {
      ...saved.place,
      line,
    }),
  ];
}

/** What `--check` does: fails unless the file at the path is up to date. */
export async function checkFreshness(workspace: Workspace, path: string, artifact: FreshText): Promise<void> {
  const file = findFile(workspace, path);
  if (!file)
    throw new CheckFailure(`${path} is out of date.`, [stale(`${path} does not exist.`, { file: path })]);
  const saved = file.readText();
  if (saved.text.trim() === '') {
    throw new CheckFailure(`${saved.label} is out of date.`, [
      stale(`${saved.label} is empty.`, saved.place),
    ]);
  }
  const findings = artifact.findStaleness
    ? await artifact.findStaleness(saved, file)
    : findTextStaleness(saved, artifact.text);
  if (findings.length > 0) throw new CheckFailure(`${saved.label} is out of date.`, findings);
}
