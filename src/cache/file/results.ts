import { defineCode } from '../../core/codes.js';
import { isRecord, uniqueBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { oneLine } from '../../core/text.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { nameOf } from '../../schema/nodes.js';
import type { Reading, ResultPath } from '../apollo/access.js';
import type { ResultObject } from '../apollo/model.js';
import type { CacheRequest, Parent } from '../apollo/request.js';
import { printField } from '../lint/wording.js';

export const cacheMiss = defineCode(
  'cache-miss',
  'error',
  'Under `--fetch-policy cache-only`, the cache lacks a field that the query selects.',
);

/** Data with only the keys that a document selects, in its order. So the `__typename` that the cache adds is gone. */
export function asSelected(request: CacheRequest, data: ResultObject): ResultObject {
  const select = (value: unknown, parents: readonly Parent[]): unknown => {
    if (Array.isArray(value)) return value.map((item) => select(item, parents));
    return isRecord(value) && parents.some(({ selectionSet }) => selectionSet) ? pick(value, parents) : value;
  };
  const pick = (object: ResultObject, parents: readonly Parent[]): ResultObject => {
    const present = [...request.fieldsOf(parents)].filter(([key]) => Object.hasOwn(object, key));
    return Object.fromEntries(present.map(([key, nodes]) => [key, select(object[key], nodes)]));
  };
  return pick(data, [request.node]);
}

/** One finding for each selection that a read lacks. */
export function describeMisses(request: CacheRequest, { data, missing }: Reading): Finding[] {
  const misses = missing.flatMap((path) => missAt(request, data, path) ?? []);
  return uniqueBy(misses, ({ file, line, column, coordinate }) => [file, line, column, coordinate].join());
}

function missAt(request: CacheRequest, data: ResultObject, path: ResultPath): Finding | undefined {
  let parents: readonly Parent[] = [request.node];
  let value: unknown = data;
  let miss: Finding | undefined;
  for (const key of path) {
    const nodes = request.fieldsOf(parents).get(key);
    if (nodes) {
      const type = isRecord(value) && typeof value.__typename === 'string' ? value.__typename : 'Query';
      const coordinate = oneLine(memberCoordinate(type, nameOf(nodes[0])));
      const message = `The cache has no \`${printField(nodes[0])}\` of ${oneLine(type)}, at ${oneLine(path.join('.'))}.`;
      miss = cacheMiss({ message, coordinate, ...placeOf(nodes[0]) });
      parents = nodes;
    }
    value = typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
  }
  return miss;
}
