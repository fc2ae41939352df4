import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import { placeOfKeys } from '../core/key-places.js';
import { type Behaviour, joinModules, type ResolverModule, readModule } from '../mock/module.js';
import { hasExtension, SCRIPT_EXTENSIONS } from './files/extensions.js';
import { namedFile } from './files/input-file.js';
import { runScript } from './script.js';
import type { Workspace } from './workspace.js';

export const unhandledRejection = defineCode(
  'unhandled-rejection',
  'warning',
  "A promise of the user's resolvers failed with nobody waiting for it, and the server went on.",
);

async function loadOne(workspace: Workspace, given: string | ResolverModule): Promise<Behaviour> {
  if (typeof given !== 'string') return readModule(given, () => ({}));
  const input = namedFile(workspace, given);
  if (!hasExtension(input.path, SCRIPT_EXTENSIONS)) {
    throw new GqltError(`${input.path} is not a JavaScript or TypeScript file.`, {
      help: 'Name a module that exports the resolvers.',
    });
  }
  await workspace.progress(`Loading ${input.path}`);
  const { file } = input.decode();
  return readModule(await runScript(input, { cache: true }), (...keys) => placeOfKeys(file, keys));
}

/** Runs the resolvers files, and puts together what they export. */
export async function loadResolvers(
  workspace: Workspace,
  given: readonly (string | ResolverModule)[],
): Promise<Behaviour> {
  const loadAll = async (): Promise<Behaviour> => {
    const modules: Behaviour[] = [];
    for (const each of new Set(given)) modules.push(await loadOne(workspace, each));
    return joinModules(modules);
  };
  if (!workspace.options.onRead || given.length < 2) return loadAll();
  // Under `--watch` too, a module that two of the files import must run once.
  const { withFreshModules } = await import('./fresh-modules.js');
  return withFreshModules(workspace, loadAll);
}
