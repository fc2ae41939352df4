import { CheckFailure } from '../core/errors.js';
import type { Finding, Place } from '../core/finding.js';
import type { TextFile } from '../core/text-file.js';
import { findFile } from '../load/files/input-file.js';
import type { Workspace } from '../load/workspace.js';
import type { Artifact } from './outcome.js';

function staleOutput(message: string, place: Place): Finding {
  const help = 'Run the same command without --check.';
  return { code: 'stale-output', severity: 'error', message, help, ...place };
}

/** The first line where a saved file differs from fresh text. Line ends, which git may convert, do not count. */
export function findTextStaleness(saved: TextFile, fresh: string): Finding[] {
  const savedLines = saved.text.trimEnd().split(/\r?\n/);
  const freshLines = fresh.trimEnd().split('\n');
  const differing = freshLines.findIndex((line, index) => line !== savedLines[index]);
  if (differing < 0 && savedLines.length === freshLines.length) return [];
  const line = Math.min(differing < 0 ? freshLines.length : differing, savedLines.length - 1) + 1;
  return [
    staleOutput(`${saved.label} differs from what would be written, from this line on.`, {
      ...saved.place,
      line,
    }),
  ];
}

/** What `--check` does: fails unless the file at the path is up to date. */
export async function checkFreshness(workspace: Workspace, path: string, artifact: Artifact): Promise<void> {
  const file = findFile(workspace, path);
  if (!file)
    throw new CheckFailure(`${path} is out of date.`, [
      staleOutput(`${path} does not exist.`, { file: path }),
    ]);
  const saved = file.readText();
  if (saved.text.trim() === '') {
    throw new CheckFailure(`${saved.label} is out of date.`, [
      staleOutput(`${saved.label} is empty.`, saved.place),
    ]);
  }
  const findings = artifact.findStaleness
    ? await artifact.findStaleness(saved, file)
    : findTextStaleness(saved, artifact.text);
  if (findings.length > 0) throw new CheckFailure(`${saved.label} is out of date.`, findings);
}
