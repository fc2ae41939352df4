import { isRecord } from '../../core/collections.js';
import type { MissingFields, RealCache, ResultObject } from './model.js';
import type { CacheRequest } from './request.js';

/** Response keys, and positions in lists as text. */
export type ResultPath = readonly string[];

export interface Reading {
  /** As much as the cache has. */
  data: ResultObject;
  isComplete: boolean;
  missing: ResultPath[];
}

export function readQuery(cache: RealCache, { query, variables }: CacheRequest): Reading {
  const diff = cache.diff({ query, variables, optimistic: false, returnPartialData: true });
  const isComplete = diff.complete === true;
  const missing = isComplete ? [] : [diff.missing ?? []].flat().flatMap(pathsOf);
  return { data: diff.result ?? {}, isComplete, missing };
}

function pathsOf({ missing, path }: MissingFields): ResultPath[] {
  if (missing === undefined && Array.isArray(path)) return [path.map(String)];
  const leavesOf = (tree: unknown, above: ResultPath): ResultPath[] =>
    typeof tree === 'object' && tree !== null
      ? Object.entries(tree).flatMap(([key, inner]) => leavesOf(inner, [...above, key]))
      : [above];
  return leavesOf(missing, []);
}

/** Of a mutation or a subscription only the records stay. Its arguments, which may be secrets, do not. */
export function writeResult(cache: RealCache, request: CacheRequest, result: ResultObject): void {
  const { rootId: dataId, query, variables } = request;
  cache.write({ dataId, query, variables, result });
  if (request.kind !== 'query') cache.evict({ id: dataId });
}

/** The `__typename` of each object in some JSON. */
export function typenamesIn(json: unknown, found = new Set<string>()): Set<string> {
  if (isRecord(json) && typeof json.__typename === 'string') found.add(json.__typename);
  if (typeof json === 'object' && json) for (const inner of Object.values(json)) typenamesIn(inner, found);
  return found;
}
