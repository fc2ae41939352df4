import { join, resolve } from 'node:path';
import { isRecord } from '../../core/collections.js';
import { isRelative } from '../../javascript/resolve.js';
import { foldersUpFrom } from '../files/paths.js';
import { bestEntry, type Manifest, type Manifests, textsIn } from './manifests.js';

function configAt(manifests: Manifests, path: string): Manifest | undefined {
  return manifests.at(path) ?? manifests.at(`${path}.json`) ?? manifests.at(join(path, 'tsconfig.json'));
}

function baseConfig(manifests: Manifests, { folder }: Manifest, name: string): Manifest | undefined {
  if (isRelative(name)) return configAt(manifests, resolve(folder, name));
  for (const above of foldersUpFrom(folder)) {
    const installed = configAt(manifests, join(above, 'node_modules', name));
    if (installed) return installed;
  }
  return undefined;
}

/** A config and those that it extends, each before those that it overrides. A missing one is left out. */
function chainOf(manifests: Manifests, config: Manifest, chain = new Set<Manifest>()): Set<Manifest> {
  chain.add(config);
  for (const name of textsIn(config.json.extends).reverse()) {
    const base = baseConfig(manifests, config, name);
    if (base && !chain.has(base)) chainOf(manifests, base, chain);
  }
  return chain;
}

function optionOf(chain: Iterable<Manifest>, key: string): { value?: unknown; folder?: string } {
  for (const { folder, json } of chain) {
    const value = isRecord(json.compilerOptions) ? json.compilerOptions[key] : undefined;
    if (value !== undefined) return { value, folder };
  }
  return {};
}

function targetsIn(manifests: Manifests, config: Manifest, specifier: string): string[] {
  const chain = chainOf(manifests, config);
  const from = (folder: string, path: string): string =>
    resolve(
      folder,
      path.replace(/^\$\{configDir\}/, () => config.folder),
    );
  const baseUrl = optionOf(chain, 'baseUrl');
  const base = typeof baseUrl.value === 'string' ? from(baseUrl.folder ?? '', baseUrl.value) : undefined;
  const paths = optionOf(chain, 'paths');
  const [targets, star] = isRecord(paths.value) ? bestEntry(paths.value, specifier) : [undefined, ''];
  const mapped = textsIn(targets).map((path) => from(base ?? paths.folder ?? '', path.split('*').join(star)));
  return base ? [...mapped, resolve(base, specifier)] : mapped;
}

/** Where `paths` and `baseUrl` of the nearest tsconfig, or of the projects that it refers to, send an import. */
export function aliasTargets(manifests: Manifests, folder: string, specifier: string): string[] {
  const nearest = manifests.nearest(folder, ['tsconfig.json', 'jsconfig.json']);
  const references = [nearest?.json.references].flat().filter(isRecord);
  const referred = textsIn(references.map(({ path }) => path)).flatMap(
    (path) => configAt(manifests, resolve(nearest?.folder ?? folder, path)) ?? [],
  );
  const targets = (nearest ? [nearest, ...referred] : []).flatMap((config) =>
    targetsIn(manifests, config, specifier),
  );
  // SvelteKit declares this alias in a tsconfig that a fresh checkout lacks.
  const app = /^\$lib(?:\/|$)/.test(specifier) && manifests.nearest(folder, ['package.json']);
  return app ? [...targets, join(app.folder, 'src', specifier.slice(1))] : targets;
}
