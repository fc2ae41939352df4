import { join } from 'node:path';
import type { PackageRanges } from '../codegen/plugins/versions.js';
import { isRecord, valueAt } from '../core/collections.js';
import { parseJson } from '../core/json/text.js';
import type { TextFile } from '../core/text-file.js';
import { findFile } from '../load/files/input-file.js';
import { foldersUpFrom } from '../load/files/paths.js';
import type { Workspace } from '../load/workspace.js';

const CATALOG = 'catalog:';

/** Where pnpm, Yarn and Bun keep their catalogs. */
const CATALOG_FILES = ['pnpm-workspace.yaml', '.yarnrc.yml', 'package.json'];

/** The files of these names from a folder up, the nearest first. */
function filesAbove(workspace: Workspace, root: string, names: readonly string[]): TextFile[] {
  return [...foldersUpFrom(root)].flatMap((folder) =>
    names.flatMap((name) => findFile(workspace, join(folder, name))?.decode().file ?? []),
  );
}

/**
 * The dependencies whose names start with `prefix`, from each `package.json` from a folder up. The nearest counts, and
 * a range that is kept in a catalog is looked up there.
 */
export async function packageRangesOf(
  workspace: Workspace,
  root: string,
  prefix: string,
): Promise<PackageRanges> {
  const ranges = filesAbove(workspace, root, ['package.json'])
    .filter(({ text }) => text.includes(`"${prefix}`))
    .map(parseJson)
    .flatMap((manifest) => [valueAt(manifest, 'dependencies'), valueAt(manifest, 'devDependencies')])
    .filter(isRecord)
    .reverse()
    .flatMap((list) => Object.entries(list).filter(([name]) => name.startsWith(prefix)));
  if (!ranges.some(([, range]) => String(range).startsWith(CATALOG))) return Object.fromEntries(ranges);
  const holders = await catalogHolders(workspace, root);
  return Object.fromEntries(ranges.map(([name, range]) => [name, fromCatalog(holders, name, String(range))]));
}

/** Each map that may have `catalog` and `catalogs`. */
async function catalogHolders(workspace: Workspace, root: string): Promise<unknown[]> {
  const { readYaml } = await import('../core/yaml.js');
  return filesAbove(workspace, root, CATALOG_FILES)
    .filter(({ text }) => text.includes('catalog'))
    .map((file) => (file.label.endsWith('.json') ? parseJson(file) : readYaml(file, (yaml) => yaml.toJS())))
    .flatMap((settings) => [settings, valueAt(settings, 'workspaces')]);
}

function fromCatalog(holders: readonly unknown[], name: string, range: string): unknown {
  if (!range.startsWith(CATALOG)) return range;
  const catalog = range.slice(CATALOG.length) || 'default';
  return holders
    .flatMap((holder) => [
      catalog === 'default' && valueAt(holder, 'catalog'),
      valueAt(holder, 'catalogs', catalog),
    ])
    .map((list) => valueAt(list, name))
    .find(Boolean);
}
