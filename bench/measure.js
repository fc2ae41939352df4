import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** A run that fails early would look fast, so each must exit as expected and print what it should have found. */
export function runOnce(inputs, { command, folder = '', exit = 0, prints = '' }, nodeFlags = []) {
  const cwd = join(inputs, folder);
  const [program, ...args] = command;
  const options = { cwd, encoding: 'utf8', maxBuffer: 1024 ** 3, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] };
  const started = performance.now();
  const run = spawnSync(program, [...nodeFlags, ...args], options);
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== exit || !`${run.stdout}${run.stderr}`.includes(prints)) {
    const said = run.error?.message ?? `${run.stderr}${run.stdout}`.slice(0, 2000);
    throw new Error(
      `${command.join(' ')} should exit with ${exit} and print "${prints}", but gave ${run.status}:\n${said}`,
    );
  }
  return { seconds, megabytes: Number(run.output[3]) / 1024 };
}

/** Also the warm-up: it puts the program and its input in the page cache. */
function peakMemoryOf(cwd, run) {
  const isNode = run.command[0] === process.execPath;
  const { megabytes } = runOnce(
    cwd,
    run,
    isNode ? ['--require', join(import.meta.dirname, 'peak-memory.cjs')] : [],
  );
  return isNode ? megabytes : undefined;
}

/** Times two programs in turn, so that whatever else the machine does slows both alike. */
export function measurePair(cwd, first, second, pairs) {
  const memory = [first, second].map((run) => peakMemoryOf(cwd, run));
  const times = Array.from({ length: pairs }, () => [first, second].map((run) => runOnce(cwd, run).seconds));
  return memory.map((megabytes, side) => ({ megabytes, seconds: median(times.map((pair) => pair[side])) }));
}
