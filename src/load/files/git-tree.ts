import { join, relative, resolve } from 'node:path';
import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Workspace } from '../workspace.js';
import { runGit } from './git.js';
import { decodeNames } from './names.js';
import { withSlashes } from './paths.js';
import { type FileTree, type WalkFilter, wantsPath } from './tree.js';

interface GitObject {
  id: string;
  type: string;
  size: number;
}

const MAX_BATCH_BYTES = 64 * 1024 * 1024;
const SYMBOLIC_LINK_MODE = '120000';

function parseObject(line: string): GitObject | undefined {
  const [, id, type, size] = /^([0-9a-f]{40,64}) (\w+) (\d+)$/.exec(line) ?? [];
  return id && type ? { id, type, size: Number(size) } : undefined;
}

/** The files of one revision, read from git's object store with no checkout. */
export class GitTree implements FileTree {
  readonly revision: string;
  /** The top of the working tree, spelled as the working folder is. */
  readonly root: string;
  readonly #workspace: Workspace;
  readonly #treeId: string;
  readonly #objects = new Map<string, GitObject | undefined>();
  readonly #contents = new Map<string, Buffer>();

  constructor(workspace: Workspace, revision: string) {
    this.#workspace = workspace;
    this.revision = revision;
    const [isShallow, wayUp = ''] = this.#git(
      ['rev-parse', '--is-shallow-repository', '--show-cdup'],
      workspace.cwd,
    )
      .toString()
      .split('\n');
    this.root = resolve(workspace.cwd, wayUp);
    const look = (): string => this.#lookUp(`${revision}^{tree}`)?.id ?? '';
    workspace.dependsOn({ kind: 'revision', path: `git:${revision}`, look });
    const tree = this.#lookUp(`${revision}^{tree}`);
    if (!tree) throw this.#unknownRevision(isShallow === 'true');
    this.#treeId = tree.id;
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const type = this.#objectAt(path)?.type;
    if (type === 'blob') return 'file';
    return type === 'tree' ? 'folder' : undefined;
  }

  async walk(folder: string, filter: WalkFilter): Promise<string[]> {
    const tree = this.#objectAt(folder);
    if (!tree) return [];
    const files: string[] = [];
    for (const entry of decodeNames(this.#git(['ls-tree', '-r', '-z', '--long', tree.id]))) {
      const [, mode, id, size, inner] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(entry) ?? [];
      if (!id || !inner || !wantsPath(filter, inner)) continue;
      const path = join(folder, inner);
      if (mode !== SYMBOLIC_LINK_MODE) this.#objects.set(path, { id, type: 'blob', size: Number(size) });
      if (this.kindOf(path) === 'file') files.push(path);
    }
    return files;
  }

  read(path: string): Buffer {
    const label = `git:${this.revision}:${this.#workspace.display(path)}`;
    const blob = this.#objectAt(path);
    if (blob?.type !== 'blob') throw new GqltError(`${label} does not exist.`);
    if (blob.size > this.#workspace.limits.file.bytes) throw this.#workspace.limits.file.exceeded(label);
    return this.#contents.get(blob.id) ?? this.#git(['cat-file', 'blob', blob.id]);
  }

  preload(paths: readonly string[]): void {
    let batch: GitObject[] = [];
    let bytes = 0;
    for (const path of paths) {
      const blob = this.#objectAt(path);
      if (!blob || blob.size > this.#workspace.limits.file.bytes) continue;
      batch.push(blob);
      bytes += blob.size;
      if (bytes < MAX_BATCH_BYTES) continue;
      this.#readBatch(batch);
      [batch, bytes] = [[], 0];
    }
    if (batch.length > 0) this.#readBatch(batch);
  }

  /** Git answers each id with a header line, the content and a line feed. */
  #readBatch(blobs: readonly GitObject[]): void {
    const output = this.#git(['cat-file', '--batch'], this.root, blobs.map(({ id }) => `${id}\n`).join(''));
    let offset = 0;
    for (const { id, size } of blobs) {
      const start = output.indexOf('\n', offset) + 1;
      if (parseObject(output.toString('latin1', offset, start - 1))?.id !== id) return;
      this.#contents.set(id, output.subarray(start, start + size));
      offset = start + size + 1;
    }
  }

  #objectAt(path: string): GitObject | undefined {
    return cached(this.#objects, path, () => {
      const inner = withSlashes(relative(this.root, path));
      if (inner === '..' || inner.startsWith('../')) return undefined;
      return this.#lookUp(inner === '' ? this.#treeId : `${this.#treeId}:${inner}`);
    });
  }

  #lookUp(name: string): GitObject | undefined {
    if (/[\n\r\0]/.test(name)) return undefined;
    const answer = runGit(this.root, ['cat-file', '--batch-check', '--follow-symlinks'], `${name}\n`);
    return 'output' in answer ? parseObject(answer.output.toString().trimEnd()) : undefined;
  }

  #git(args: readonly string[], cwd = this.root, input?: string): Buffer {
    const result = runGit(cwd, args, input);
    if ('output' in result) return result.output;
    throw new GqltError(`Cannot read the git revision ${this.revision}: ${result.failure}.`, {
      help: 'A `git:REF:PATH` source needs git, and must be used inside a repository.',
    });
  }

  #unknownRevision(isShallow: boolean): GqltError {
    const { revision } = this;
    if (this.#lookUp(`origin/${revision}^{tree}`)) {
      return new GqltError(`This repository has no revision ${revision}, but it has origin/${revision}.`, {
        help: `Write \`git:origin/${revision}:…\`.`,
      });
    }
    if (!isShallow) {
      return new GqltError(`This repository has no revision ${revision}.`, {
        help: 'Check the spelling, or fetch it with `git fetch`.',
      });
    }
    const branch = revision.replace(/^origin\//, '');
    const isBranchName = /^\w[\w./-]*$/.test(branch) && !/^[0-9a-f]{7,}$/.test(branch);
    const target = branch === revision ? branch : `refs/remotes/${revision}`;
    const fetch = isBranchName ? `git fetch --depth=1 origin ${branch}:${target}` : 'git fetch --unshallow';
    return new GqltError(`This is a shallow clone, and it does not have the revision ${revision}.`, {
      help: `Run \`${fetch}\` first. On GitHub Actions, give actions/checkout \`fetch-depth: 0\`.`,
    });
  }
}
