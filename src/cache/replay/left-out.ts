import { cached } from '../../core/collections.js';
import { formatCoordinate, parseCoordinate } from '../../schema/coordinates.js';
import { isUnknownPolicy } from '../apollo/options.js';
import { pathsOf } from '../config/model.js';
import type { Policies } from '../store/policies.js';
import type { PolicyPlaces } from './findings.js';
import type { LeftOut } from './replayer.js';

/** The types and fields whose policies are code. A cache that goes without them says nothing about the app's. */
export function leftOutBy(policies: Policies): LeftOut {
  const known = new Map<string, boolean>();
  const isTypeLeftOut = (typename: string): boolean => {
    const { keyFields, merge } = policies.settingsOf(typename) ?? {};
    if (keyFields === 'unknown' || merge === 'unknown') return true;
    if (keyFields === undefined) return policies.config.hasCustomIds;
    // A `read` function can supply a key that is not selected.
    return (
      keyFields !== false &&
      pathsOf(keyFields).some(([name = '']) => policies.fieldPolicy(typename, name)?.read)
    );
  };
  return (type, member) =>
    cached(known, formatCoordinate({ type, member }), () =>
      member === undefined ? isTypeLeftOut(type) : isUnknownPolicy(policies.fieldPolicy(type, member)),
    );
}

export function policyPlacesIn(policies: Policies): PolicyPlaces {
  return (coordinate) => {
    const { type = '', member } = parseCoordinate(coordinate);
    if (member === undefined) return policies.config.types.get(type)?.place;
    const root = policies.rootName('query');
    return policies.fieldPolicy(policies.schemaNameOf(root) === type ? root : type, member)?.place;
  };
}
