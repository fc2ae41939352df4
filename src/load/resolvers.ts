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
  return { exported: await runScript(input, { cache: true }), file: input.path };
}
