import { dirname, join } from 'node:path';
import { cached, isRecord } from '../../core/collections.js';
import { decodeText } from '../../core/decode.js';
import { foldersUpFrom } from '../files/paths.js';
import type { FileTree } from '../files/tree.js';

/** A `package.json` or a `tsconfig.json`. */
export interface Manifest {
  folder: string;
  json: Record<string, unknown>;
}

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*"?)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\\n]|\\.)*"?)|,(?=\s*[\]}])/g;

export const textsIn = (value: unknown): string[] =>
  [value].flat().filter((each) => typeof each === 'string');

/** The manifests of one tree, each read once. */
export class Manifests {
  readonly tree: FileTree;
  readonly #read = new Map<string, Manifest | undefined>();

  constructor(tree: FileTree) {
    this.tree = tree;
  }

  /** One that is no JSON counts as absent: whatever needed the import then reports that it was not followed. */
  at(path: string): Manifest | undefined {
    return cached(this.#read, path, () => {
      if (this.tree.kindOf(path) !== 'file') return undefined;
      const { text } = decodeText(this.tree.read(path));
      try {
        const json = JSON.parse(text.replace(STRING_OR_COMMENT, '$1').replace(STRING_OR_LAST_COMMA, '$1'));
        return isRecord(json) ? { folder: dirname(path), json } : undefined;
      } catch {
        return undefined;
      }
    });
  }

  /** The first with one of these names, in a folder or above it. */
  nearest(start: string, names: readonly string[]): Manifest | undefined {
    for (const folder of foldersUpFrom(start)) {
      for (const name of names) {
        const manifest = this.at(join(folder, name));
        if (manifest) return manifest;
      }
    }
    return undefined;
  }
}

/** The entry of a `paths`, `exports` or `imports` map that fits a name best, and the text that its `*` stands for. */
export function bestEntry(map: Record<string, unknown>, name: string): [value: unknown, star: string] {
  if (Object.hasOwn(map, name)) return [map[name], ''];
  const patterns = Object.keys(map).filter((key) => key.includes('*'));
  patterns.sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length);
  for (const key of patterns) {
    const [start = '', end = ''] = key.split('*');
    if (name.length >= key.length - 1 && name.startsWith(start) && name.endsWith(end))
      return [map[key], name.slice(start.length, name.length - end.length)];
  }
  return [undefined, ''];
}
