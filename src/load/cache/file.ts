import { randomBytes, scryptSync } from 'node:crypto';
import { resolve } from 'node:path';
import { type CacheFile, type Header, parseCacheFile, printCacheFile } from '../../cache/file/format.js';
import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { stringifyExactly } from '../../core/json/exact-numbers.js';
import { compareText, oneLine } from '../../core/text.js';
import type { Endpoint } from '../../remote/endpoint.js';
import { findFile } from '../files/input-file.js';
import { statOrNothing } from '../files/input-log.js';
import { withLock } from '../files/lock.js';
import { writeOutput } from '../files/output.js';
import type { Workspace } from '../workspace.js';

/** It holds a user's data. */
const PRIVATE_MODE = 0o600;

/** A file that is not there is an empty cache. */
export function readCacheFile(workspace: Workspace, path: string): CacheFile {
  const target = resolve(workspace.cwd, path);
  if (path === '-' || statOrNothing(target)?.isFile() === false) {
    throw new GqltError(`A cache must be a regular file, and ${workspace.display(target)} is not one.`, {
      help: 'Name a file, such as cache.json. It need not exist yet.',
    });
  }
  const file = findFile(workspace, path);
  return file ? parseCacheFile(file.readText()) : { store: {} };
}

/**
 * Rewrites the file from what it holds at that moment, so that no other run's records are lost. An update without a
 * `file` leaves it alone.
 */
export function updateCacheFile<Update extends { file: CacheFile | undefined }>(
  workspace: Workspace,
  path: string,
  update: (file: CacheFile) => Update,
): Promise<Update> {
  return withLock(workspace, path, async () => {
    const updated = update(readCacheFile(workspace, path));
    if (!updated.file) return updated;
    const text = printCacheFile(updated.file);
    // What is there was just read as a cache.
    await writeOutput(workspace, path, { text, mode: PRIVATE_MODE, mayReplace: () => true });
    return updated;
  });
}

/** An endpoint and a user of it. Any header may say who is asking, so all of them count. */
export class CacheOwner {
  readonly #label: string;
  readonly #secret: string;
  readonly #cost: number;
  readonly #fingerprints = new Map<string, string>();

  constructor({ url, label, headers, tls }: Endpoint, connectionParams: unknown) {
    const sorted = [...headers].sort(([a], [b]) => compareText(a, b));
    this.#label = label;
    this.#secret = stringifyExactly([url.href, sorted, connectionParams, tls.cert]);
    // A password may be among the credentials, so the hash is slow unless there are none.
    this.#cost = headers.size > 0 || url.search || connectionParams ? 2 ** 14 : 2;
  }

  /** The header of a file that is this owner's, or that is empty. Any other file is refused. */
  headerOf({ store, header }: CacheFile, path: string): Header {
    const refuse = (problem: string): GqltError =>
      new GqltError(`${path} ${problem}.`, {
        place: { file: path },
        help: 'It was left as it is. Name another file with --cache, or delete this one.',
      });
    if (!header) {
      if (Object.keys(store).length > 0) throw refuse('does not say which endpoint and user its data is of');
      return { endpoint: this.#label, credentials: this.#fingerprint(randomBytes(16).toString('hex')) };
    }
    const [salt = ''] = header.credentials.split(':');
    if (header.credentials === this.#fingerprint(salt)) return header;
    throw header.endpoint === this.#label
      ? refuse('holds data that was fetched with other credentials or headers')
      : refuse(`holds the data of another endpoint, ${oneLine(header.endpoint)}`);
  }

  #fingerprint(salt: string): string {
    const hash = (): string => scryptSync(this.#secret, salt, 32, { cost: this.#cost }).toString('hex');
    return `${salt}:${cached(this.#fingerprints, salt, hash)}`;
  }
}
