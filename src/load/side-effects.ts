import { AsyncLocalStorage } from 'node:async_hooks';
import { defineCode } from '../core/codes.js';
import { GqltError, messageOf } from '../core/errors.js';
import { oneLine } from '../core/text.js';
import type { InputFile } from './files/input-file.js';

export const moduleFailed = defineCode(
  'module-failed',
  'warning',
  'Something that a `module:` source or a config started, such as a connection, failed. The module was still read.',
);

/** Holds the module for whatever it starts, so that a timer which prints long after the load is still known as its own. */
const running = new AsyncLocalStorage<InputFile>();
let isInstalled = false;

/** Warns of a failure in something that a module started, and says whether it was one. */
function warnIfOfModule(reason: unknown): boolean {
  const input = running.getStore();
  if (!input) return false;
  const message = `Something that ${input.path} started has failed: ${oneLine(messageOf(reason))}`;
  input.workspace.warn(moduleFailed({ message, file: input.path }));
  return true;
}

function install(): void {
  isInstalled = true;
  const { stdout, stderr } = process;
  const [write, exit] = [stdout.write, process.exit];
  stdout.write = (...given: unknown[]): boolean =>
    running.getStore() ? Reflect.apply(stderr.write, stderr, given) : Reflect.apply(write, stdout, given);
  // An exit with status 0 would pass for a check that found nothing.
  process.exit = (...given) => {
    const input = running.getStore();
    // Node takes an `undefined` that is passed for status 0, where no argument keeps `process.exitCode`.
    if (!input) return exit.apply(process, given);
    throw new GqltError(`${input.path} calls process.exit.`, { place: { file: input.path } });
  };
  process.on('unhandledRejection', (reason) => {
    // What is not the module's ends the process, as it would without this listener.
    if (!warnIfOfModule(reason) && process.listenerCount('unhandledRejection') === 1) throw reason;
  });
  process.on('uncaughtException', function onException(error) {
    if (warnIfOfModule(error) || process.listenerCount('uncaughtException') > 1) return;
    // Thrown from in here, it would give an exit status of its own.
    process.off('uncaughtException', onException);
    process.nextTick(() => {
      throw error;
    });
  });
}

/** Runs a user's module so that what it prints goes to standard error, and so that it cannot end the process. */
export function runAside<Value>(input: InputFile, run: () => Promise<Value>): Promise<Value> {
  if (!isInstalled) install();
  return new Promise((resolve, reject) => {
    // Node would end without a word once nothing is left that could settle a promise which the module awaits.
    const giveUp = (): void =>
      reject(
        new GqltError(`${input.path} waits for something that never comes.`, { place: { file: input.path } }),
      );
    process.once('beforeExit', giveUp);
    running
      .run(input, run)
      .then(resolve, reject)
      .finally(() => process.off('beforeExit', giveUp));
  });
}
