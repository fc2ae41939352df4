import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { keyAdvice, likelyKeyOf, nullableKeyOf } from '../advice/keys.js';
import { UNIQUE_KEY_CAVEAT } from '../advice/snippets.js';
import { coordinateOf, isEmbedded, isQuery, type Selection, slotsOf, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { handlesArguments, isPaging, normalizedLiteralOf } from './arguments.js';
import { argumentsFix } from './fixes.js';
import { codeList, operationsOf } from './wording.js';

export const argumentNotInKey = defineCode(
  'argument-not-in-key',
  'warning',
  'A store key leaves out an argument that varies and does not look like paging.',
);

export const likelyKeyUnused = defineCode(
  'likely-key-unused',
  'warning',
  'A selected type has no `id` and no `keyFields`, but has a field that looks like a key.',
);

/** The types that queries store with no identity, although they seem to have one. */
export function findUnkeyedTypes(policies: Policies, variants: readonly Variant[]): Finding[] {
  const embedded = variants.filter(isQuery).flatMap(({ shapes }) => shapes.filter(isEmbedded));
  return [...groupBy(embedded, ({ type }) => type)].flatMap(([type, shapes]) => {
    if (policies.settingsOf(type)?.keyFields !== undefined) return [];
    const key = likelyKeyOf(policies.schema, type) ?? nullableKeyOf(policies.schema, type);
    if (!key) return [];
    return likelyKeyUnused({
      message: `${type} has no keyFields, so each query keeps a copy of its own, which no other query or mutation updates.`,
      help: `${keyAdvice(policies.schema, type, key)}\n${UNIQUE_KEY_CAVEAT}`,
      coordinate: type,
      ...placeOf(shapes[0].node),
      operations: operationsOf(shapes.map(({ variant }) => variant)),
    });
  });
}

/** The store keys that leave out an argument which may change the result. That is unproven, so it is a warning. */
export function findDroppedArguments(variants: readonly Variant[]): Finding[] {
  const lossy = slotsOf(variants.filter(isQuery).flatMap(({ shapes }) => shapes)).filter(
    (slot) => (slot.lossy.length > 0 || slot.policy?.keyArgs === false) && !handlesArguments(slot),
  );
  const byKey = groupBy(lossy, (slot) => `${coordinateOf(slot)} ${slot.key.pattern}`);
  return [...byKey.values()].flatMap((slots) => {
    const selections = slots.flatMap((slot): Selection[] => (slot.lossy.length > 0 ? slot.lossy : [slot]));
    const varying = varyingArgumentsOf(selections);
    const [slot] = slots;
    if (varying.length === 0) return [];
    return argumentNotInKey({
      message: `The key of ${coordinateOf(slot)} leaves out ${codeList(varying)}. If that changes what the server returns, a query shows data that was fetched for another value.`,
      help: argumentsFix(slot, varying),
      coordinate: coordinateOf(slot),
      ...placeOf(selections.find(({ key }) => varying.some((path) => key.dropped.has(path)))?.node),
      operations: operationsOf(slots.map(({ owner }) => owner.variant)),
    });
  });
}

function varyingArgumentsOf(selections: readonly Selection[]): string[] {
  const paths = new Set(selections.flatMap(({ key }) => [...key.dropped.keys()]));
  return [...paths].filter((path) => {
    const literals = new Set(selections.map(({ key }) => normalizedLiteralOf(key.dropped.get(path))));
    return !isPaging(path) && (literals.size > 1 || literals.has(undefined));
  });
}
