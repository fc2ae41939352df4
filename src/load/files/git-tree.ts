import { dirname, join, relative, resolve, sep } from 'node:path';
import { cached, groupBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Workspace } from '../workspace.js';
import { type GitLocation, runGit, streamBlob } from './git.js';
import { explainRevision, treeOfRevision } from './git-revision.js';
import { type GitObject, lookUpPath, parseObject, submodulesIn, submoduleTree } from './git-store.js';
import { decodeNames } from './names.js';
import { withSlashes } from './paths.js';
import { type FileTree, reachesPath, type UnreadEntry, type WalkFilter } from './tree.js';
import { mayBeWanted, unreadFinding } from './unread.js';

/** The top of the repository or of a submodule. A submodule has no tree where its commit is missing. */
interface Module {
  root: string;
  tree: GitObject | undefined;
}

interface Walk {
  start: string;
  filter: WalkFilter;
  files: string[];
  /** The trees that were listed. A link to one of them would add nothing, or lead round in a circle. */
  listed: Set<string>;
  onUnread: (entry: UnreadEntry) => void;
}

/** `inner` is its path from the start of the walk. */
interface Link extends Pick<GitObject, 'id' | 'store'> {
  path: string;
  inner: string;
}

const MAX_BATCH_BYTES = 64 * 1024 * 1024;
const SYMBOLIC_LINK_MODE = '120000';
const ENTRY = /^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s;

/** The files of one revision, with its submodules, read from git's object store with no checkout. */
export class GitTree implements FileTree {
  readonly revision: string;
  /** The top of the working tree, spelled as the working folder is. */
  readonly root: string;
  readonly #workspace: Workspace;
  readonly #top: Module;
  readonly #objects = new Map<string, GitObject | undefined>();
  readonly #contents = new Map<string, Buffer>();
  readonly #listings = new Map<string, Buffer>();
  readonly #commitsOfSubmodules = new Map<Module, Map<string, string>>();
  readonly #submodules = new Map<string, Module>();

  constructor(workspace: Workspace, revision: string) {
    this.#workspace = workspace;
    this.revision = revision;
    const [isShallow, wayUp = ''] = this.#git(workspace.cwd, [
      'rev-parse',
      '--is-shallow-repository',
      '--show-cdup',
    ])
      .toString()
      .split('\n');
    this.root = resolve(workspace.cwd, wayUp);
    const look = (): string => treeOfRevision(this.root, revision)?.id ?? '';
    workspace.dependsOn({ kind: 'revision', path: `git:${revision}`, look });
    const tree = treeOfRevision(this.root, revision);
    if (!tree) throw explainRevision(this.root, revision, isShallow === 'true');
    this.#top = { root: this.root, tree };
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const type = this.#objectAt(path)?.type;
    if (type === 'blob') return 'file';
    return type === 'tree' ? 'folder' : undefined;
  }

  /** The error for a path that lies in a submodule whose commit is missing, if it does. */
  explainUnread(path: string): GqltError | undefined {
    const { root, tree } = this.#moduleOf(path, this.#top);
    if (tree) return undefined;
    const { message, help } = unreadFinding(
      this.#workspace,
      { path: root, kind: 'submodule' },
      this.revision,
    );
    return new GqltError(message, { help });
  }

  async walk(folder: string, filter: WalkFilter, onUnread: Walk['onUnread']): Promise<string[]> {
    const walk: Walk = { start: folder, filter, files: [], listed: new Set(), onUnread };
    this.#list(folder, walk);
    return walk.files;
  }

  #list(folder: string, walk: Walk): void {
    const tree = this.#objectAt(folder);
    if (!tree) return;
    const { store } = tree;
    const { filter } = walk;
    const prefix = folder === walk.start ? '' : `${withSlashes(relative(walk.start, folder))}/`;
    const links: Link[] = [];
    walk.listed.add(tree.id);
    const list = (): Buffer => this.#git(store, ['ls-tree', '-r', '-t', '-z', '--long', tree.id]);
    for (const entry of decodeNames(cached(this.#listings, tree.id, list))) {
      const [, mode, type, id, size, name] = ENTRY.exec(entry) ?? [];
      const inner = prefix + name;
      if (!id || !name || !reachesPath(filter, type === 'blob' ? inner : `${inner}/`)) continue;
      const path = join(folder, name);
      if (type === 'tree') walk.listed.add(id);
      else if (mode === SYMBOLIC_LINK_MODE) links.push({ path, inner, id, store });
      else if (type === 'commit') this.#listSubmodule(path, walk);
      else if (filter.wantsFile(inner)) {
        // A damaged repository gives no size, and reading the file then says what is wrong.
        this.#objects.set(path, { id, type: 'blob', size: Number(size) || 0, store });
        walk.files.push(path);
      }
    }
    for (const link of links) this.#follow(link, walk);
  }

  #listSubmodule(path: string, walk: Walk): void {
    if (this.#objectAt(path)) this.#list(path, walk);
    else walk.onUnread({ path, kind: 'submodule' });
  }

  #follow({ path, inner, id, store }: Link, walk: Walk): void {
    // Git follows no link that has a `.` in its path or that crosses into a submodule.
    const written = (): string => this.#git(store, ['cat-file', 'blob', id]).toString();
    const target = this.#objectAt(path) ?? this.#objectAt(resolve(dirname(path), written()));
    this.#objects.set(path, target);
    if (!target) {
      if (mayBeWanted(walk.filter, inner)) walk.onUnread({ path, kind: 'link' });
    } else if (target.type === 'blob') {
      if (walk.filter.wantsFile(inner)) walk.files.push(path);
    } else if (reachesPath(walk.filter, `${inner}/`) && !walk.listed.has(target.id)) {
      if (!this.#isAbove(walk.start, target)) this.#list(path, walk);
    }
  }

  /** A link to a folder above would lead out of what was named and round again. */
  #isAbove(path: string, { id }: GitObject): boolean {
    for (let folder = path; folder.length > this.root.length; ) {
      folder = resolve(folder, '..');
      if (this.#objectAt(folder)?.id === id) return true;
    }
    return false;
  }

  read(path: string): Buffer {
    const { id, size, store } = this.#blobAt(path);
    if (size > this.#workspace.limits.file.bytes)
      throw this.#workspace.limits.file.exceeded(this.#labelOf(path));
    return cached(this.#contents, id, () => this.#git(store, ['cat-file', 'blob', id]));
  }

  stream(path: string): AsyncIterable<Buffer> {
    const { id, store } = this.#blobAt(path);
    return streamBlob(store, id, this.#labelOf(path));
  }

  preload(paths: readonly string[]): void {
    const blobs = paths
      .flatMap((path) => this.#objectAt(path) ?? [])
      .filter(({ id, size }) => !this.#contents.has(id) && size <= this.#workspace.limits.file.bytes);
    for (const [store, stored] of groupBy(blobs, (blob) => blob.store)) {
      let batch: GitObject[] = [];
      let bytes = 0;
      for (const blob of stored) {
        batch.push(blob);
        bytes += blob.size;
        if (bytes < MAX_BATCH_BYTES) continue;
        this.#readBatch(store, batch);
        [batch, bytes] = [[], 0];
      }
      if (batch.length > 0) this.#readBatch(store, batch);
    }
  }

  /** Git answers each id with a header line, the content and a line feed. */
  #readBatch(store: GitLocation, blobs: readonly GitObject[]): void {
    const output = this.#git(store, ['cat-file', '--batch'], blobs.map(({ id }) => `${id}\n`).join(''));
    let offset = 0;
    for (const { id, size } of blobs) {
      const start = output.indexOf('\n', offset) + 1;
      if (parseObject(store, output.toString('latin1', offset, start - 1))?.id !== id) return;
      this.#contents.set(id, output.subarray(start, start + size));
      offset = start + size + 1;
    }
  }

  #labelOf(path: string): string {
    return `git:${this.revision}:${this.#workspace.display(path)}`;
  }

  #blobAt(path: string): GitObject {
    const blob = this.#objectAt(path);
    if (blob?.type !== 'blob') throw new GqltError(`${this.#labelOf(path)} does not exist.`);
    return blob;
  }

  /** Submodules are looked for only where the path is not in the repository itself. */
  #objectAt(path: string): GitObject | undefined {
    return cached(this.#objects, path, () => {
      const own = objectIn(this.#top, path);
      if (own && own.type !== 'commit') return own;
      const module = this.#moduleOf(path, this.#top);
      return module === this.#top ? undefined : objectIn(module, path);
    });
  }

  /** The innermost submodule that holds a path, or else the module that the search starts from. */
  #moduleOf(path: string, outer: Module): Module {
    const { tree } = outer;
    if (!tree) return outer;
    for (const [inner, commit] of cached(this.#commitsOfSubmodules, outer, () => submodulesIn(tree))) {
      const root = join(outer.root, inner);
      if (!(path + sep).startsWith(root + sep)) continue;
      const open = (): Module => ({
        root,
        tree: submoduleTree(tree, { path: inner, commit, checkout: root }),
      });
      return this.#moduleOf(path, cached(this.#submodules, root, open));
    }
    return outer;
  }

  #git(store: GitLocation, args: readonly string[], input?: string): Buffer {
    const result = runGit(store, args, input);
    if ('output' in result) return result.output;
    throw new GqltError(`Cannot read the git revision ${this.revision}: ${result.failure}.`, {
      help: 'A `git:REF:PATH` source needs git, and must be used inside a repository.',
    });
  }
}

function objectIn({ root, tree }: Module, path: string): GitObject | undefined {
  const inner = withSlashes(relative(root, path));
  if (!tree || inner === '..' || inner.startsWith('../')) return undefined;
  return inner === '' ? tree : lookUpPath(tree, inner);
}
