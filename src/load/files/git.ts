import { spawnSync } from 'node:child_process';
import { codeOf, messageOf } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';

/** Callers ask for sizes before contents, so this only has to hold the largest batch. */
const MAX_OUTPUT_BYTES = 1024 ** 3;

export type GitResult = { output: Buffer } | { failure: string };

/** Runs git with no shell. What users wrote goes in `input`, where git cannot take it for an option. */
export function runGit(cwd: string, args: readonly string[], input?: string): GitResult {
  const run = spawnSync('git', args, { cwd, input, maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true });
  if (codeOf(run.error) === 'ENOENT') return { failure: 'git is not installed' };
  if (run.status === 0) return { output: run.stdout };
  const said =
    run.stderr?.toString().replace(/^(?:fatal|error): /, '') || messageOf(run.error ?? 'git failed');
  return { failure: oneLine(said) };
}
