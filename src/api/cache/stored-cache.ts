import { type Reading, readQuery, typenamesIn, writeResult } from '../../cache/apollo/access.js';
import { type RealCache, type ResultObject, withoutConsole } from '../../cache/apollo/model.js';
import type { CacheRequest } from '../../cache/apollo/request.js';
import type { CacheFile, TypeMembers } from '../../cache/file/format.js';
import { canMatch, typeConditionsIn, typeMembersOf } from '../../cache/file/types.js';
import { GqltError, messageOf } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { type CacheOwner, readCacheFile, updateCacheFile } from '../../load/cache/file.js';
import type { Workspace } from '../../load/workspace.js';
import type { Schema } from '../../schema/model.js';
import type { CacheMaker } from './real-cache.js';

export interface StoredCacheParts {
  workspace: Workspace;
  path: string;
  owner: CacheOwner;
  maker: CacheMaker;
  /** The schema, if it is loaded anyway. */
  schema: Schema | undefined;
  /** Called only for an operation whose fragments cannot be matched without it. */
  loadSchema(): Promise<Schema>;
}

/** A real cache that lives in a file. */
export class StoredCache {
  readonly #parts: StoredCacheParts;
  readonly #file: CacheFile;
  /** From the schema itself, as opposed to the copy in the file. */
  #freshTypes: TypeMembers | undefined;

  /** Refuses a file that is damaged or someone else's, before anything is sent. */
  constructor(parts: StoredCacheParts) {
    this.#parts = parts;
    this.#file = readCacheFile(parts.workspace, parts.path);
    if (Object.keys(this.#file.store).length > 0) parts.owner.headerOf(this.#file, parts.path);
    this.#freshTypes = parts.schema && typeMembersOf(parts.schema);
  }

  async read(request: CacheRequest): Promise<Reading> {
    const read = (): Reading => this.#use(this.#file, 'read', (cache) => readQuery(cache, request));
    const reading = read();
    // A fragment that is not matched can only make a read look complete when it is not.
    if (!reading.isComplete || this.#knowsTypes(request, reading.data)) return reading;
    await this.#loadTypes();
    return read();
  }

  /** Stores a result. For a query it returns what the cache now has, in which pages may be joined. */
  async write(request: CacheRequest, data: ResultObject): Promise<Reading | undefined> {
    const { workspace, path, owner } = this.#parts;
    if (!this.#knowsTypes(request, data)) await this.#loadTypes();
    const { reading } = await updateCacheFile(workspace, path, (file) => {
      const header = { ...owner.headerOf(file, path), types: this.#typesOf(file) };
      return this.#use(file, 'store', (cache) => {
        writeResult(cache, request, data);
        const reading = request.kind === 'query' ? readQuery(cache, request) : undefined;
        return { file: { store: cache.extract(), header }, reading };
      });
    });
    return reading;
  }

  #typesOf({ header }: CacheFile): TypeMembers | undefined {
    return this.#freshTypes ?? header?.types ?? this.#file.header?.types;
  }

  #knowsTypes({ query }: CacheRequest, data: ResultObject): boolean {
    if (this.#freshTypes) return true;
    const conditions = typeConditionsIn(query);
    const typenames = typenamesIn(data);
    const types = this.#typesOf(this.#file);
    // A type that is in the store is an object type, though this result may have none of it.
    const stored = typenamesIn(this.#file.store);
    const open = conditions.filter((name) => !stored.has(name));
    return canMatch(open, typenames, types);
  }

  async #loadTypes(): Promise<void> {
    this.#freshTypes = typeMembersOf(await this.#parts.loadSchema());
  }

  #use<Value>(file: CacheFile, verb: string, work: (cache: RealCache) => Value): Value {
    try {
      return withoutConsole(() => {
        const cache = this.#parts.maker.make();
        // Added to the policies' own map, which may be stale: a dropped fragment would be a wrong answer.
        cache.policies.addPossibleTypes(this.#typesOf(file) ?? {});
        cache.restore(file.store);
        return work(cache);
      });
    } catch (cause) {
      // Apollo goes on to quote the object, which is a user's data.
      const [reason = ''] = messageOf(cause).split(/ from \{|\n/);
      const sent = verb === 'store' ? 'The operation was carried out, and the file is as it was. ' : '';
      throw new GqltError(`The cache cannot ${verb} the result: ${oneLine(reason, 300)}`, {
        help: `${sent}\`gqlt cache replay\` shows which policy and selection do not fit.`,
        cause,
      });
    }
  }
}
