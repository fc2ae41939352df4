import { Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { append } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import {
  fieldsOf,
  isComposite,
  isListType,
  isObjectType,
  objectTypesOf,
  typeNameOf,
} from '../../schema/lookup.js';
import { OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { isUnread, type TypePolicy } from '../config/model.js';
import type { Policies } from '../store/policies.js';

export const policyNeverRuns = defineCode(
  'policy-never-runs',
  'warning',
  'Apollo never uses a setting, such as the `keyFields` of a root or the `merge` of a type that only lists hold.',
);

/** A field that returns some type. */
interface Holder {
  isList: boolean;
  hasOwnMerge: boolean;
}

/** By object type. */
function holdersIn(schema: Schema, policies: Policies): Map<string, Holder[]> {
  const byDeclaredType = new Map<string, Holder[]>();
  const queryRoot = policies.schemaNameOf(policies.rootName('query'));
  for (const [type, definition] of schema.types) {
    if (!isObjectType(schema, type)) continue;
    const typename = type === queryRoot ? policies.rootName('query') : type;
    for (const field of fieldsOf(definition)) {
      const policy = policies.fieldPolicy(typename, nameOf(field));
      // A policy that could not be read may have no merge.
      const hasOwnMerge = policy?.merge !== undefined && policy.keyArgs !== 'unknown';
      append(byDeclaredType, typeNameOf(field), { isList: isListType(field.type), hasOwnMerge });
    }
  }
  const holders = new Map<string, Holder[]>();
  for (const [declared, fields] of byDeclaredType) {
    for (const type of objectTypesOf(schema, declared))
      holders.set(type, (holders.get(type) ?? []).concat(fields));
  }
  return holders;
}

/** The settings that stand in the right place, under a real type, and that Apollo still never uses. */
export function findIdlePolicies(policies: Policies, clientSchema?: Schema): Finding[] {
  const schema = clientSchema ?? policies.schema;
  const known = [...policies.config.types].filter(([, policy]) => !isUnread(policy));
  if (known.length === 0) return [];
  const holders = holdersIn(schema, policies);
  return known.flatMap(([typename, policy]) => {
    const type = policies.schemaNameOf(typename);
    const held = objectTypesOf(schema, type).flatMap((member) => holders.get(member) ?? []);
    const root = OPERATION_KINDS.find((kind) => policies.rootName(kind) === typename && schema.roots[kind]);
    const problems: [message: string, help: string][] = [];
    const kind = schema.types.get(type)?.kind;
    if (kind === Kind.ENUM_TYPE_DEFINITION || kind === Kind.INPUT_OBJECT_TYPE_DEFINITION)
      problems.push([`No object in a result has the type ${type}, so its policy never runs.`, 'Remove it.']);
    // Inside another result, only the query root keeps its id.
    if (policy.keyFields !== undefined && (root === 'query' || (root && held.length === 0))) {
      const message = `The cache always calls this root ROOT_${root.toUpperCase()}, so the keyFields of ${typename} do nothing.`;
      problems.push([message, 'Remove them. To keep results apart, give the fields `keyArgs`.']);
    }
    if (isComposite(schema, type) && (root || held.length > 0))
      problems.push(...idleMerge(type, policy, held));
    return problems.map(([message, help]) =>
      policyNeverRuns({ message, help, coordinate: type, ...policy.place }),
    );
  });
}

/** The merge of a type runs for a field that holds one such object and has no merge of its own. */
function idleMerge(type: string, { merge }: TypePolicy, held: readonly Holder[]): [string, string][] {
  if (merge === undefined || held.some(({ isList, hasOwnMerge }) => !isList && !hasOwnMerge)) return [];
  const start = `The merge of ${type} never runs`;
  if (held.length === 0)
    return [[`${start}, since no field holds a root.`, 'Move it to the policy of a field, inside `fields`.']];
  if (held.some(({ isList }) => !isList))
    return [[`${start}, since each field that holds one ${type} has a merge of its own.`, 'Remove it.']];
  const help = `Give ${type} keyFields, or put a merge function on the field that holds the list.`;
  return [[`${start}: only lists hold ${type}, and Apollo does not merge their rows.`, help]];
}
