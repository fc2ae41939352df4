import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import { hasExtension, SCRIPT_EXTENSIONS } from './files/extensions.js';
import { namedFile } from './files/input-file.js';
import { runScript } from './script.js';
import type { Workspace } from './workspace.js';

export const unhandledRejection = defineCode(
  'unhandled-rejection',
  'warning',
  "A promise of the user's resolvers failed with nobody waiting for it, and the server went on.",
);

/** Runs a resolvers file. Under `--watch` it runs anew each time, with the files that it imports. */
export async function loadResolvers(
  workspace: Workspace,
  path: string,
): Promise<{ exported: unknown; file: string }> {
  const input = namedFile(workspace, path);
  if (!hasExtension(input.path, SCRIPT_EXTENSIONS)) {
    throw new GqltError(`${input.path} is not a JavaScript or TypeScript file.`, {
      help: 'Name a module that exports the resolvers.',
    });
  }
  const run = (): Promise<unknown> => runScript(input, { cache: true });
  if (!workspace.options.onRead) return { exported: await run(), file: input.path };
  const { withFreshModules } = await import('./fresh-modules.js');
  return { exported: await withFreshModules(workspace, run), file: input.path };
}
