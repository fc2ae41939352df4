import { withConnections } from '../cache/apollo/document.js';
import { type Store, withoutConsole } from '../cache/apollo/model.js';
import { CacheRequest } from '../cache/apollo/request.js';
import { type Evicted, type Eviction, evictFrom } from '../cache/file/evict.js';
import type { CacheFile } from '../cache/file/format.js';
import { toCacheNumbers } from '../cache/file/numbers.js';
import { typenameOf } from '../cache/snapshot/model.js';
import { GqltError } from '../core/errors.js';
import { oneLine } from '../core/text.js';
import { documentsOf, pickOperation, refuseErrors } from '../documents/single.js';
import { readCacheFile, updateCacheFile } from '../load/cache/file.js';
import { findFile, namedFile } from '../load/files/input-file.js';
import type { JsonArgument } from '../load/json-argument.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import type { DocumentOptions } from '../project/request.js';
import { nameOf } from '../schema/nodes.js';
import { loadCacheMaker, type RealCacheOptions } from './cache/real-cache.js';
import { DOCUMENT_START, projectOfDocument, readVariables, whatIsSent } from './operation.js';

export interface CacheEvictOptions
  extends CommonOptions,
    DocumentOptions,
    Omit<RealCacheOptions, 'possibleTypes'> {
  /** Fields to evict with all their arguments, such as `Query.books`. */
  fields?: readonly string[];
  /** The name of the query, where a document has several. */
  operation?: string;
  /** The query's variables: an object, JSON text, or the path of a JSON file. */
  variables?: JsonArgument;
  /** @internal `name=value` texts, which go over `variables`. */
  assignments?: readonly string[];
}

export interface CacheEvictResult extends Evicted {
  /** The ids, fields and documents that matched nothing in the cache. */
  notFound: string[];
}

/** One thing that the user named. */
interface Target extends Partial<Eviction> {
  label: string;
}

function fieldTarget(coordinate: string, { store, header }: CacheFile): Target {
  const [, type, name] = /^(\w+)\.(?!__typename$)(\w+)$/.exec(coordinate) ?? [];
  if (type === undefined || name === undefined) {
    throw new GqltError(`${oneLine(coordinate, 80)} does not name a field.`, {
      help: 'Write its type and its name, as in `--field Query.books`.',
    });
  }
  const root = type === 'Query' && store.ROOT_QUERY ? typenameOf(store.ROOT_QUERY) : undefined;
  const members = header?.types && Object.hasOwn(header.types, type) ? (header.types[type] ?? []) : [];
  const typenames = new Set([type, root, ...members]);
  return { label: coordinate, fields: [{ name, isOf: (typename) => typenames.has(typename) }] };
}

/** A query's own part of the cache is its root fields, under the keys that its variables and the policies give them. */
async function documentTarget(
  workspace: Workspace,
  document: string,
  options: CacheEvictOptions,
): Promise<Target> {
  const project = await projectOfDocument(workspace, document, options);
  const all = await project.documents();
  const operation = pickOperation(all, options.operation);
  const documents = documentsOf(all, operation);
  refuseErrors(documents.findings);
  const { operation: kind, variableDefinitions = [] } = operation.node;
  if (kind !== 'query')
    throw new GqltError(`A ${kind} has no entry in the cache.`, {
      place: operation.place,
      help: 'Name a query or a record.',
    });
  const variables = toCacheNumbers(await readVariables(workspace, operation, options));
  const request = new CacheRequest(
    withConnections(whatIsSent(documents, operation, undefined), documents, operation),
    variables,
  );
  const unset = variableDefinitions.find(
    ({ type, variable }) => type.kind === 'NonNullType' && request.variables[nameOf(variable)] === undefined,
  );
  if (unset) {
    const name = nameOf(unset.variable);
    throw new GqltError(`The query needs a value for $${name}.`, {
      help: `Add \`--var ${name}=VALUE\`, or evict its field for all arguments with --field.`,
    });
  }

  const maker = await loadCacheMaker(project, options);
  for (const warning of maker.warnings) workspace.warn(warning);
  const { policies } = maker.make();
  const typename = policies.rootTypenamesById.ROOT_QUERY;
  const fields = [...request.fieldsOf([request.node]).values()]
    .flat()
    .filter((field) => nameOf(field) !== '__typename');
  const keys = withoutConsole(() =>
    fields.map((field) =>
      policies.getStoreFieldName({ typename, fieldName: nameOf(field), field, variables: request.variables }),
    ),
  );
  return { label: operation.name ?? oneLine(document, 80), rootKeys: new Set(keys) };
}

/** An id that the cache has is always an id. Of the rest, only what looks like a path or like GraphQL is a document. */
function isDocument(workspace: Workspace, store: Store, target: string): boolean {
  if (Object.hasOwn(store, target)) return false;
  if (target === '-' || DOCUMENT_START.test(target)) return true;
  return !/^\w{2,}:/.test(target) && (/\.\w+$/.test(target) || findFile(workspace, target) !== undefined);
}

function evictionOf(targets: readonly Target[]): Eviction {
  return {
    ids: new Set(targets.flatMap(({ ids = [] }) => [...ids])),
    fields: targets.flatMap(({ fields = [] }) => fields),
    rootKeys: new Set(targets.flatMap(({ rootKeys = [] }) => [...rootKeys])),
  };
}

function isIn(store: Store, target: Target): boolean {
  if (target.ids) return target.label !== '__META' && Object.hasOwn(store, target.label);
  return evictFrom(store, evictionOf([target])).evicted.fields.length > 0;
}

/**
 * Takes records, fields and queries out of a cache file, and then the records that nothing reaches. Each target is
 * a record id, or a query as a path or as GraphQL text.
 */
export async function cacheEvict(
  path: string,
  targets: readonly string[] = [],
  options: CacheEvictOptions = {},
): Promise<CacheEvictResult> {
  const workspace = new Workspace(options);
  const { fields = [] } = options;
  if (targets.length + fields.length === 0) {
    throw new GqltError('Nothing was named to evict.', {
      help: 'Name a record such as Book:1, a document, or a field with `--field Query.books`.',
    });
  }
  const before = readCacheFile(workspace, path);
  // To `run`, a file that is not there is an empty cache. Here it is more likely a wrong name.
  namedFile(workspace, path).readBytes();
  const named = fields.map((coordinate) => fieldTarget(coordinate, before));
  for (const label of targets) {
    const isId = !isDocument(workspace, before.store, label);
    named.push(isId ? { label, ids: new Set([label]) } : await documentTarget(workspace, label, options));
  }
  const { result } = await updateCacheFile(workspace, path, (file) => {
    const notFound = named.filter((target) => !isIn(file.store, target)).map(({ label }) => label);
    const { store, evicted } = evictFrom(file.store, evictionOf(named));
    const hasChanged = Object.values(evicted).some((list) => list.length > 0);
    return { file: hasChanged ? { ...file, store } : undefined, result: { ...evicted, notFound } };
  });
  return result;
}
