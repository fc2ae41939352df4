import { join, resolve } from 'node:path';
import { cached, isRecord } from '../../core/collections.js';
import { decodeText } from '../../core/decode.js';
import { MAX_NESTING } from '../../core/limits.js';
import { compareText } from '../../core/text.js';
import { compileGlob } from '../files/globs.js';
import { foldersUpFrom } from '../files/paths.js';
import { bestEntry, type Manifest, type Manifests, textsIn } from './manifests.js';

export const CONDITIONS = ['source', 'development', 'import', 'module', 'require', 'node', 'default'];
export const MAIN_FIELDS = ['source', 'module', 'main'];

const BUILD_FOLDER = /^(?:\.\/)?(?:dist|build|lib|out)\/(?:(?:esm?|cjs|src)\/)?/;

function targetsOf(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (depth > MAX_NESTING) return [];
  if (Array.isArray(value)) return value.flatMap((each) => targetsOf(each, depth + 1));
  const conditions = isRecord(value) ? Object.entries(value) : [];
  return conditions.flatMap(([key, each]) => (CONDITIONS.includes(key) ? targetsOf(each, depth + 1) : []));
}

function mappedBy(map: Record<string, unknown>, name: string): string[] {
  const [value, star] = bestEntry(map, name);
  return targetsOf(value).map((target) => target.split('*').join(star));
}

/** `subpath` is `.` or starts with `./`. */
function exportedBy({ json }: Manifest, subpath: string): string[] {
  const { exports } = json;
  if (exports === undefined || exports === null)
    return subpath === '.' ? [...textsIn(MAIN_FIELDS.map((field) => json[field])), './index'] : [subpath];
  const isMap = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  return mappedBy(isMap ? exports : { '.': exports }, subpath);
}

/** A package that is not built yet names files in `dist` whose sources are in `src`. */
function withSources({ folder }: Manifest, targets: readonly string[]): string[] {
  const sources = targets.map((path) => path.replace(BUILD_FOLDER, 'src/'));
  return [...new Set([...targets, ...sources])].map((path) => resolve(folder, path));
}

/** The packages of a repository itself, which need no `node_modules` to be found. */
export class OwnPackages {
  readonly #manifests: Manifests;
  readonly #members = new Map<string, Promise<Manifest[]>>();

  constructor(manifests: Manifests) {
    this.#manifests = manifests;
  }

  /** Where the `imports` of the package around a folder, or the `exports` of a workspace, send an import. */
  async targets(folder: string, specifier: string): Promise<string[]> {
    const own = this.#manifests.nearest(folder, ['package.json']);
    if (!specifier.startsWith('#')) return this.#exported(own, folder, specifier);
    const targets: string[] = [];
    for (const target of isRecord(own?.json.imports) ? mappedBy(own.json.imports, specifier) : []) {
      const isOwn = own && target.startsWith('.');
      targets.push(...(isOwn ? withSources(own, [target]) : await this.#exported(own, folder, target)));
    }
    return targets;
  }

  async #exported(own: Manifest | undefined, folder: string, specifier: string): Promise<string[]> {
    const [, name, rest = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/s.exec(specifier) ?? [];
    const found = own?.json.name === name && own?.json.exports ? own : await this.named(folder, name);
    return found ? withSources(found, exportedBy(found, `.${rest}`)) : [];
  }

  /** The package of this name in a workspace above a folder. */
  async named(start: string, name: string | undefined): Promise<Manifest | undefined> {
    for (const folder of foldersUpFrom(start)) {
      const members = await cached(this.#members, folder, () => this.#membersAt(folder));
      const found = members.find(({ json }) => name !== undefined && json.name === name);
      if (found) return found;
    }
    return undefined;
  }

  async #membersAt(folder: string): Promise<Manifest[]> {
    const { workspaces } = this.#manifests.at(join(folder, 'package.json'))?.json ?? {};
    const patterns = [
      ...textsIn(isRecord(workspaces) ? workspaces.packages : workspaces),
      ...(await this.#pnpmPatterns(join(folder, 'pnpm-workspace.yaml'))),
    ];
    const paths = new Set<string>();
    for (const pattern of patterns) {
      const isExclusion = pattern.startsWith('!');
      for (const path of await this.#matching(folder, pattern.replace(/^!|\/$/g, '')))
        isExclusion ? paths.delete(path) : paths.add(path);
    }
    return [...paths].sort(compareText).flatMap((path) => this.#manifests.at(path) ?? []);
  }

  async #matching(base: string, pattern: string): Promise<string[]> {
    if (!/[*?[{]/.test(pattern)) return [resolve(base, pattern, 'package.json')];
    const { tree } = this.#manifests;
    const { folder, filter } = compileGlob(`${pattern}/package.json`, base, []);
    return tree.kindOf(folder) === 'folder' ? tree.walk(folder, filter, () => undefined) : [];
  }

  async #pnpmPatterns(path: string): Promise<string[]> {
    const { tree } = this.#manifests;
    if (tree.kindOf(path) !== 'file') return [];
    const { parseDocument, isSeq } = await import('yaml');
    const packages = parseDocument(decodeText(tree.read(path)).text).get('packages');
    return isSeq(packages) ? textsIn(packages.toJSON()) : [];
  }
}
