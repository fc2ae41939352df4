import { resolve } from 'node:path';
import { messageOf } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import type { CommonOptions } from '../load/workspace.js';
import type { Context } from './command.js';
import type { Outcome } from './outcome.js';

/** One run. It must read through `options`; `changed` holds the absolute paths that set it off. */
export type WatchedJob = (options: CommonOptions, changed: ReadonlySet<string>) => Promise<Outcome>;

export const DEFAULT_POLL_SECONDS = 5;

/** Runs a job again whenever something that it read changes, until Ctrl-C. An error ends one run, not the watch. */
export async function* watchInputs(
  context: Context,
  job: WatchedJob,
  pollSeconds = DEFAULT_POLL_SECONDS,
): AsyncGenerator<Outcome> {
  const { InputWatcher } = await import('./input-watcher.js');
  const signal = context.interrupted();
  const { output, onWarning } = context.options;
  const watcher = new InputWatcher(output && resolve(output));
  /** The warnings of the run under way. A poll that finds nothing new must not repeat them. */
  let held: Finding[] | undefined;
  const options: CommonOptions = {
    ...context.options,
    signal,
    onRead: (dependency) => watcher.add(dependency),
    onWarning: (warning) => (held ? held.push(warning) : onWarning?.(warning)),
  };
  let changed: ReadonlySet<string> = new Set();
  let previous: Outcome | undefined;
  try {
    while (!signal.aborted) {
      const warnings: Finding[] = [];
      held = warnings;
      const outcome = await job(options, changed).catch((error): Outcome => ({ kind: 'failure', error }));
      held = undefined;
      if (signal.aborted) break;
      const isUneventfulPoll = changed.size === 0 && previous !== undefined && saysTheSame(previous, outcome);
      if (!isUneventfulPoll && outcome.kind !== 'unchanged') for (const each of warnings) onWarning?.(each);
      yield isUneventfulPoll ? { kind: 'unchanged' } : outcome;
      if (!previous) yield { kind: 'notice', message: 'Watching for changes. Ctrl-C stops.' };
      previous = outcome;
      changed = await watcher.nextChanges(signal, pollSeconds * 1000);
    }
  } finally {
    watcher.close();
  }
}

function saysTheSame(a: Outcome, b: Outcome): boolean {
  if (a.kind === 'failure' && b.kind === 'failure') return messageOf(a.error) === messageOf(b.error);
  return JSON.stringify(a) === JSON.stringify(b);
}
