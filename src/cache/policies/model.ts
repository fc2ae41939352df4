import { cached } from '../../core/collections.js';
import type { OperationKind } from '../../schema/model.js';
import {
  type CacheConfig,
  DEFAULT_CONFIG,
  type FieldPolicy,
  type KeySpecifier,
  type TypePolicy,
} from '../config/model.js';

export type Setting =
  | { kind: 'root'; operation: OperationKind }
  | { kind: 'keyFields'; keyFields: KeySpecifier }
  | { kind: 'merge' }
  | { kind: 'relay'; keyArgs: KeySpecifier };

/** One setting of a type's policy, or of the policy of one of its fields. */
export interface Suggestion {
  type: string;
  field?: string;
  setting: Setting;
  reason: string;
  isGuess: boolean;
  /** What must be changed first, since with today's operations the setting would do harm. It is then only a comment. */
  obstacle?: string;
}

type DraftPolicy = TypePolicy & { fields: Map<string, FieldPolicy> };

const emptyPolicy = (): DraftPolicy => ({ fields: new Map(), hasUnknownFields: false, place: {} });

const RELAY: Pick<FieldPolicy, 'merge' | 'read'> = { merge: 'relayStylePagination', read: 'unknown' };

/** The config with these suggestions, except those with an obstacle. `paging` models `relayStylePagination`. */
export function configOf(suggestions: readonly Suggestion[], paging = RELAY): CacheConfig {
  const types = new Map<string, DraftPolicy>();
  for (const { type, field, setting, obstacle } of suggestions) {
    if (obstacle !== undefined) continue;
    const policy = cached(types, type, emptyPolicy);
    if (setting.kind === 'root') policy.root = setting.operation;
    else if (setting.kind === 'keyFields') policy.keyFields = setting.keyFields;
    else if (field === undefined) policy.merge = true;
    else if (setting.kind === 'merge') policy.fields.set(field, { merge: true, place: {} });
    else {
      const keyArgs = setting.keyArgs.length > 0 && setting.keyArgs;
      policy.fields.set(field, { ...paging, keyArgs, place: {} });
    }
  }
  return { ...DEFAULT_CONFIG, types };
}
