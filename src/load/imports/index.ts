import { dirname } from 'node:path';
import type { ResolverFactory } from 'oxc-resolver';
import { cached } from '../../core/collections.js';
import { IMPORTED_EXTENSIONS, isInstalledPath, spellingsOf } from '../../javascript/resolve.js';
import { spelledFrom } from '../files/paths.js';
import type { FileTree } from '../files/tree.js';
import type { Workspace } from '../workspace.js';
import { aliasTargets } from './aliases.js';
import { Manifests } from './manifests.js';
import { CONDITIONS, MAIN_FIELDS, OwnPackages } from './packages.js';

export interface FoundModule {
  tree: FileTree;
  path: string;
}

async function createResolver(): Promise<ResolverFactory> {
  const { ResolverFactory } = await import('oxc-resolver');
  return new ResolverFactory({
    tsconfig: 'auto',
    conditionNames: CONDITIONS,
    mainFields: MAIN_FIELDS,
    extensions: [...IMPORTED_EXTENSIONS],
    extensionAlias: {
      '.js': ['.ts', '.tsx', '.js', '.jsx'],
      '.jsx': ['.tsx', '.jsx'],
      '.mjs': ['.mts', '.mjs'],
      '.cjs': ['.cts', '.cjs'],
    },
    nodePath: false,
  });
}

/**
 * oxc-resolver answers for the disk. It cannot see a git revision or a workspace that is not installed, and it gives
 * up on a tsconfig whose base is not installed. For those, the manifests are read through the tree.
 */
class ModuleFinder {
  readonly #workspace: Workspace;
  readonly #manifests: Manifests;
  readonly #packages: OwnPackages;
  #resolver: Promise<ResolverFactory> | undefined;

  constructor(workspace: Workspace, tree: FileTree) {
    this.#workspace = workspace;
    this.#manifests = new Manifests(tree);
    this.#packages = new OwnPackages(this.#manifests);
  }

  async find(importer: string, specifier: string): Promise<FoundModule | undefined> {
    const { tree } = this.#manifests;
    const isOnDisk = tree.revision === undefined;
    const resolved = await this.#resolveOnDisk(importer, specifier);
    // A watch learns of the manifests, and of files that would be found if they appeared, only through the tree.
    if (resolved && isOnDisk && !this.#workspace.options.onRead) return { tree, path: resolved };
    const declared = await this.#declared(dirname(importer), specifier);
    if (resolved && isOnDisk) return { tree, path: resolved };
    if (declared) return { tree, path: declared };
    // No revision holds the installed packages, so today's stand in for them.
    return resolved && isInstalledPath(resolved)
      ? { tree: this.#workspace.files, path: resolved }
      : undefined;
  }

  async #declared(folder: string, specifier: string): Promise<string | undefined> {
    const firstFile = (targets: readonly string[]): string | undefined =>
      targets.flatMap(spellingsOf).find((path) => this.#manifests.tree.kindOf(path) === 'file');
    const aliased = firstFile(aliasTargets(this.#manifests, folder, specifier));
    return aliased ?? firstFile(await this.#packages.targets(folder, specifier));
  }

  async #resolveOnDisk(importer: string, specifier: string): Promise<string | undefined> {
    this.#resolver ??= createResolver();
    const resolver = await this.#resolver;
    const withTsconfig = resolver.resolveFileSync(importer, specifier);
    const { path, packageJsonPath } = withTsconfig.path
      ? withTsconfig
      : resolver.sync(dirname(importer), specifier);
    if (!path) return undefined;
    if (packageJsonPath) this.#workspace.dependsOn({ kind: 'file', path: packageJsonPath });
    // The answer has its links resolved, and a file must have one name even if the working folder is a link.
    const respelled = spelledFrom(this.#workspace.cwd, path);
    return [respelled, path].find((each) => this.#workspace.files.kindOf(each) === 'file');
  }
}

const finders = new WeakMap<Workspace, Map<FileTree, ModuleFinder>>();

/** The file that a path alias, a package's name or a `#name` stands for, as a bundler finds it. */
export async function findModule(
  workspace: Workspace,
  { tree, path }: FoundModule,
  specifier: string,
): Promise<FoundModule | undefined> {
  if (specifier === '' || specifier.startsWith('node:') || specifier.includes('\0')) return undefined;
  const byTree = cached(finders, workspace, () => new Map());
  return cached(byTree, tree, () => new ModuleFinder(workspace, tree)).find(path, specifier);
}
