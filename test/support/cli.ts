import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { PROJECT_ROOT } from './folder.js';

export const LAUNCHER = join(PROJECT_ROOT, 'bin/gqlt.js');

/** The environment without what would send a request elsewhere or change the output. */
export function plainEnvironment(extra = {}) {
  const isOwn = ([name]) =>
    !/^(?:GQLT_|(?:https?|no|all)_proxy$|(?:NO|FORCE)_COLOR$|GITHUB_|CI$)/i.test(name);
  return { ...Object.fromEntries(Object.entries(process.env).filter(isOwn)), ...extra };
}

/** Starts the built command line and leaves it running; it is killed when the test ends. */
export function startGqlt(
  args,
  { cwd = PROJECT_ROOT, env = {}, input = undefined, atEnd = onTestFinished } = {},
) {
  const stdio = [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'];
  const child = spawn(process.execPath, [LAUNCHER, ...args], { cwd, env: plainEnvironment(env), stdio });
  atEnd(() => void child.kill('SIGKILL'));
  child.stdin?.on('error', () => undefined).end(input);

  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      seen[stream] += text;
    });
  }
  const ended = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status, signal, ...seen })),
  );
  return { child, seen, ended };
}

/** Runs the built command line to its end: `{ status, stdout, stderr }`. */
export const gqlt = (args, options = {}) => startGqlt(args, options).ended;

/** Waits until an assertion about a running process holds. */
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 25 });

/** The arguments of a command line as a shell splits them, up to a pipe, a redirection or a comment. */
export function wordsOf(line) {
  const words = line.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  const end = words.findIndex((word) => /^(?:[>|&#]|2>)/.test(word));
  return words
    .slice(0, end < 0 ? undefined : end)
    .map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}
