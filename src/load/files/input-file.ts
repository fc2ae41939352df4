import { dirname, resolve } from 'node:path';
import { defineCode } from '../../core/codes.js';
import { decodeText } from '../../core/decode.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { checkParsedSize } from '../../core/limits.js';
import { TextFile } from '../../core/text-file.js';
import { explainAddress, looksLikeAddress } from '../pointer.js';
import type { Workspace } from '../workspace.js';
import type { FileTree } from './tree.js';

export const notUnicode = defineCode(
  'not-unicode',
  'warning',
  'A file is not valid Unicode, and is read as Windows-1252 or as damaged UTF-8.',
);

/** A file that a source matched: on disk, at a git revision, or standard input. It is read when asked. */
export class InputFile {
  readonly absolutePath: string;
  /** As findings show it. */
  readonly path: string;
  readonly revision: string | undefined;
  readonly workspace: Workspace;
  /** See `SourceFile`. */
  skipsFences = false;
  readonly #tree: FileTree;
  readonly #bytes: Buffer | undefined;

  /** `bytes` is the content of a file that is in no tree. Its imports still resolve there. */
  constructor(workspace: Workspace, tree: FileTree, absolutePath: string, bytes?: Buffer) {
    this.workspace = workspace;
    this.#tree = tree;
    this.#bytes = bytes;
    this.absolutePath = absolutePath;
    this.path = workspace.display(absolutePath);
    this.revision = tree.revision;
  }

  /** What messages call it. No two files have the same label. */
  get label(): string {
    return this.revision === undefined ? this.path : `git:${this.revision}:${this.path}`;
  }

  readBytes(scratch?: Buffer): Buffer {
    return this.#bytes ?? this.#tree.read(this.absolutePath, scratch);
  }

  /** The bytes piece by piece, with no limit on their number. */
  async *stream(): AsyncGenerator<Buffer> {
    yield* this.#bytes ? [this.#bytes] : this.#tree.stream(this.absolutePath);
  }

  /** The text, whatever its encoding. Pass the bytes if they were already read. */
  readText(bytes = this.readBytes()): TextFile {
    const { file, repairs } = this.decode(bytes);
    for (const repair of repairs) this.workspace.warn(repair);
    return file;
  }

  /** As `readText`, for a caller that reports the repairs itself. */
  decode(bytes = this.readBytes()): { file: TextFile; repairs: Finding[] } {
    const { text, guessed } = decodeText(bytes);
    if (/^\s*[[{]/.test(text)) checkParsedSize(text, this.workspace.limits.file, this.label);
    const file = new TextFile(text, { path: this.path, revision: this.revision });
    if (!guessed) return { file, repairs: [] };
    const message = `${this.label} is not valid UTF-8, so some of its characters are a guess.`;
    const help = 'Save it as UTF-8.';
    return { file, repairs: [notUnicode({ message, help, ...file.place })] };
  }

  /** The file at a path relative to this one, in the same revision, if there is one. */
  sibling(relativePath: string): InputFile | undefined {
    const path = resolve(dirname(this.absolutePath), relativePath);
    return this.#tree.kindOf(path) === 'file' ? new InputFile(this.workspace, this.#tree, path) : undefined;
  }

  async findModule(specifier: string): Promise<InputFile | undefined> {
    const { findModule } = await import('../imports/index.js');
    const found = await findModule(this.workspace, { tree: this.#tree, path: this.absolutePath }, specifier);
    return found && new InputFile(this.workspace, found.tree, found.path);
  }
}

/** The file on disk at a path, if there is one. */
export function findFile(workspace: Workspace, path: string): InputFile | undefined {
  const tree = workspace.files;
  const absolutePath = resolve(workspace.cwd, path);
  return tree.kindOf(absolutePath) === 'file' ? new InputFile(workspace, tree, absolutePath) : undefined;
}

/** The file on disk that a flag or an argument names. */
export function namedFile(workspace: Workspace, path: string): InputFile {
  const file = findFile(workspace, path);
  if (file) return file;
  if (looksLikeAddress(path)) throw explainAddress(path);
  const shown = workspace.display(resolve(workspace.cwd, path));
  throw new GqltError(`There is no file ${shown}.`, { help: 'Check the path.' });
}
