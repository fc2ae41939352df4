import { nameOf } from '../../schema/nodes.js';
import { type KeySpecifier, pathsOf } from '../config/model.js';
import type { Shape } from './model.js';
import type { Policies } from './policies.js';

/** The key fields, as dotted paths, that the cache would look for in an object and not find. */
export function missingKeysOf(policies: Policies, shape: Shape, keyFields: KeySpecifier): string[] {
  return pathsOf(keyFields)
    .filter((path) => !provides(policies, shape, path))
    .map((path) => path.join('.'));
}

/** Apollo looks under the field's own name, then under that response key. A `read` function answers too. */
function provides(policies: Policies, shape: Shape, [name, ...rest]: readonly string[]): boolean {
  if (name === undefined || name === '__typename') return true;
  if (policies.fieldPolicy(shape.typename, name)?.read) return true;
  const answering = shape.response.get(name);
  const own = shape.slots.get(name);
  if (!own && !answering) return false;
  if (rest.length === 0) return true;

  const slot =
    own ?? [...shape.slots.values()].find(({ node }) => answering && nameOf(node) === nameOf(answering));
  // Several selections of one slot are merged, so any of them will do for its type.
  const values = slot?.values ?? [];
  const served = new Set(values.filter((value) => provides(policies, value, rest)).map(({ type }) => type));
  return values.every(({ type }) => served.has(type));
}
