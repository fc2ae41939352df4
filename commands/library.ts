// The library as it is built. `check` needs the commands, which lie above all that src/index.ts may import.
import { check as checkWith } from '../src/api/check.js';
import type { FullCheckResult } from '../src/api/checks/result.js';
import type { CheckOptions } from '../src/api/checks/run.js';
import type { Context } from '../src/cli/command.js';

export * from '../src/index.js';

/** For the commands in `generates`. Each is handed its options when it runs, and none has a terminal. */
const context: Context = {
  options: {},
  stdout: { isTerminal: false, color: false },
  interrupted: () => new AbortController().signal,
  async prepareCommand(entry) {
    const { COMMANDS } = await import('./index.js');
    const { prepareEntry } = await import('../src/cli/shell.js');
    return prepareEntry(COMMANDS, entry, context);
  },
};

export function check(options: CheckOptions = {}): Promise<FullCheckResult> {
  return checkWith({ ...options, prepareCommand: context.prepareCommand });
}
