import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Apollo } from '../../cache/apollo/model.js';
import { defineCode } from '../../core/codes.js';
import { isRecord } from '../../core/collections.js';
import { messageOf } from '../../core/errors.js';
import { parseJson } from '../../core/json/text.js';
import { oneLine } from '../../core/text.js';
import { findFile, type InputFile } from '../files/input-file.js';
import type { Workspace } from '../workspace.js';

export const apolloNotLoaded = defineCode(
  'apollo-not-loaded',
  'warning',
  "The project's `@apollo/client` cannot be used, so gqlt uses its own copy of the cache.",
);

export interface LoadedApollo {
  apollo: Apollo;
  /** Loads a module of the project's own copy. The bundled one has none. */
  require?: (specifier: string) => object;
}

/** The `@apollo/client` that code in a folder would import, or else the bundled cache. */
export async function loadApollo(workspace: Workspace, folder: string): Promise<LoadedApollo> {
  const manifest = findManifest(workspace, folder);
  try {
    if (manifest) return loadInstalled(manifest, folder);
  } catch (error) {
    const [cause = ''] = messageOf(error).split('\n');
    const message = `The project's @apollo/client cannot be used, so gqlt uses its own copy of version 4: ${oneLine(cause)}`;
    const help = "Install the project's dependencies.";
    workspace.warn(apolloNotLoaded({ message, help, file: manifest?.path }));
  }
  workspace.debug('Using the bundled InMemoryCache');
  const { bundledApollo } = await import('../../cache/apollo/bundled.js');
  return { apollo: bundledApollo() };
}

/** Node's own search would also look in `NODE_PATH`, where a package manager may have put another project's copy. */
function findManifest(workspace: Workspace, folder: string): InputFile | undefined {
  const manifest = findFile(workspace, join(folder, 'node_modules/@apollo/client/package.json'));
  return manifest ?? (dirname(folder) === folder ? undefined : findManifest(workspace, dirname(folder)));
}

function loadInstalled(manifest: InputFile, folder: string): LoadedApollo {
  const json = parseJson(manifest.readText());
  const version = String(isRecord(json) && json.version);
  if (!/^[34]\./.test(version)) throw new Error(`its version is ${version}, not 3 or 4.`);
  const require = createRequire(join(folder, 'index.js'));
  const apollo: Apollo = { ...require('@apollo/client/utilities'), ...require('@apollo/client/cache') };
  if (typeof apollo.InMemoryCache !== 'function') throw new Error('it has no InMemoryCache.');
  // From version 3.8 on, errors hold only a number until their texts are loaded.
  if (manifest.sibling('invariantErrorCodes.js')) require('@apollo/client/dev').loadErrorMessages();
  manifest.workspace.debug(`Using @apollo/client ${version} in ${dirname(manifest.path)}`);
  return { apollo, require };
}
