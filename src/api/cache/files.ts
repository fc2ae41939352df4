import { relative } from 'node:path';
import { mayHoldWord } from '../../core/decode.js';
import { isGenerated } from '../../documents/extract/generated.js';
import { isTestPath } from '../../lint/authors.js';
import { hasExtension, SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import type { InputFile } from '../../load/files/input-file.js';
import { withSlashes } from '../../load/files/paths.js';

const CACHE_NAME = Buffer.from('InMemoryCache');
const NEW_CACHE = /\bnew\s+(?:\w+\.)?\w*InMemoryCache\s*\(\s*(\S)/g;
const TOOLING_PATH = /storybook|playwright|test-?(?:utils|helpers)/i;
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*).*/gm;

export interface CacheFile {
  file: InputFile;
  hasOptions: boolean;
}

export function mayNameCache(bytes: Buffer): boolean {
  return mayHoldWord(bytes, CACHE_NAME);
}

/** Whether a script makes an `InMemoryCache`, unless it is a test or generated. */
export function cacheIn(file: InputFile, root: string): CacheFile[] {
  if (!hasExtension(file.path, SCRIPT_EXTENSIONS) || isGenerated(file.path, '')) return [];
  const bytes = file.readBytes();
  if (!mayNameCache(bytes)) return [];
  const { text } = file.decode(bytes).file;
  const path = withSlashes(relative(root, file.absolutePath));
  if (isTestPath(path) || TOOLING_PATH.test(path) || isGenerated(file.path, text)) return [];
  const calls = [...text.replace(COMMENT_LINE, '').matchAll(NEW_CACHE)];
  return calls.length > 0 ? [{ file, hasOptions: calls.some(([, first]) => first !== ')') }] : [];
}
