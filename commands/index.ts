import type { CommandTable } from '../src/cli/command.js';
import { runCommandLine } from '../src/cli/shell.js';

/** In the order that `--help` lists them. */
export const COMMANDS: CommandTable = {
  check: () => import('./check.js'),
  introspect: () => import('./introspect.js'),
  diff: () => import('./diff.js'),
  'possible-types': () => import('./possible-types.js'),
  stitch: () => import('./stitch.js'),
  compose: () => import('./compose.js'),
  validate: () => import('./validate.js'),
  lint: () => import('./lint.js'),
  coverage: () => import('./coverage.js'),
  hash: () => import('./hash.js'),
  'cache lint': () => import('./cache-lint.js'),
  'cache replay': () => import('./cache-replay.js'),
  'cache policies': () => import('./cache-policies.js'),
  'cache check': () => import('./cache-check.js'),
  'cache evict': () => import('./cache-evict.js'),
  codegen: () => import('./codegen.js'),
  serve: () => import('./serve.js'),
  run: () => import('./run.js'),
  init: () => import('./init.js'),
};

const LINGER_MS = 100;

export async function main(argv: readonly string[]): Promise<void> {
  process.exitCode = await runCommandLine(COMMANDS, argv);
  // A user's config or resolvers may have left a timer or a connection that would keep the process alive.
  setTimeout(() => process.stderr.write('', () => process.exit()), LINGER_MS).unref();
}
