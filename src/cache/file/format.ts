import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { markNumbers, unmarkNumbers } from '../../core/json/exact-numbers.js';
import { formatJson } from '../../core/json/text.js';
import type { TextFile } from '../../core/text-file.js';
import type { Store } from '../apollo/model.js';
import { readSnapshot } from '../snapshot/read.js';
import { toCacheNumbers, toMarkedNumbers } from './numbers.js';

const VERSION = 1;

/** The members of each interface and union, and an empty list for each object type. */
export type TypeMembers = Record<string, readonly string[]>;

/** What gqlt keeps under `__META.gqlt`, where Apollo reads only `extraRootIds`. */
export interface Header {
  /** With no secret in it. */
  endpoint: string;
  /** A salt and a hash of the whole URL and of all credentials. */
  credentials: string;
  /** Present once an operation has needed the schema. */
  types?: TypeMembers | undefined;
}

export interface CacheFile {
  /** As `cache.restore` takes it. */
  store: Store;
  /** Absent in a new file, and in a snapshot that an app saved. */
  header?: Header | undefined;
}

export function parseCacheFile(file: TextFile): CacheFile {
  // gqlt never leaves an empty file, so this is one that `mktemp` made for it.
  if (file.text === '') return { store: {} };
  const { meta } = readSnapshot(file);
  const store: Store = toCacheNumbers(JSON.parse(markNumbers(file.text)));
  return { store, header: meta?.gqlt === undefined ? undefined : headerOf(file, meta.gqlt) };
}

const isNameList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((name) => typeof name === 'string' && /^\w+$/.test(name));

function headerOf(file: TextFile, json: unknown): Header {
  const { version, endpoint, credentials, types } = isRecord(json) ? json : {};
  if (typeof version === 'number' && version > VERSION) {
    throw new GqltError(`${file.label} has format ${version}, which a later gqlt wrote.`, {
      place: file.place,
      help: 'Update gqlt, or name another file.',
    });
  }
  const hasTypes = isRecord(types) && Object.values(types).every(isNameList);
  const isWhole = typeof endpoint === 'string' && typeof credentials === 'string';
  if (version === VERSION && isWhole && (hasTypes || types === undefined))
    return { endpoint, credentials, types: types as TypeMembers | undefined };
  throw new GqltError(`${file.label} is damaged: its __META.gqlt is not as gqlt wrote it.`, {
    place: file.place,
    help: 'Delete the file to start with an empty cache.',
  });
}

export function printCacheFile({ store, header }: CacheFile): string {
  const { __META: meta, ...records } = store;
  const extraRootIds = meta?.extraRootIds ?? [];
  const whole = header
    ? { ...records, __META: { extraRootIds, gqlt: { version: VERSION, ...header } } }
    : store;
  return unmarkNumbers(formatJson(toMarkedNumbers(whole), 0));
}
