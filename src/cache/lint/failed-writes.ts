import { defineCode } from '../../core/codes.js';
import { append, groupBy, type NonEmpty } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldOf, isListType } from '../../schema/lookup.js';
import { printSpecifier } from '../advice/snippets.js';
import { missingKeysOf } from '../store/identity.js';
import { coordinateOf, type Shape, type Slot, slotsOf, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { codeList, conditionsOf, labelOf, operationsOf, relatedAtOthers, selectionOf } from './wording.js';

export const keyFieldMissing = defineCode(
  'key-field-missing',
  'error',
  'A field of `keyFields` is not selected, or can be skipped, so the write throws.',
);

export const mergeTrueOnList = defineCode(
  'merge-true-on-list',
  'error',
  'A list has `merge: true`, so the write throws; it is a warning while no operation selects the list.',
);

const EFFECT = 'Its write throws, so the app gets an error in place of the data';

/** With `keyFields` there is no fallback to `id`, and none to storing the object inside its parent. */
export function findMissingKeys(policies: Policies, variants: readonly Variant[]): Finding[] {
  const faults = new Map<string, NonEmpty<Shape & { missing: string[]; keys: string }>>();
  for (const shape of variants.flatMap(({ shapes }) => shapes)) {
    const keyFields = policies.settingsOf(shape.typename)?.keyFields;
    // A root has its id whatever its policy says.
    if (typeof keyFields !== 'object' || !shape.holder || shape.typename === policies.rootName('query'))
      continue;
    const missing = missingKeysOf(policies, shape, keyFields);
    if (missing.length > 0)
      append(faults, shape.type, { ...shape, missing, keys: printSpecifier(keyFields) });
  }

  return [...faults].map(([type, all]) => {
    const [shape] = all;
    const { missing, keys } = shape;
    const usual = variants.find(({ operation }) => operation === shape.variant.operation);
    const when = usual === shape.variant ? '' : ` when ${conditionsOf(shape.variant, usual)}`;
    const policy = policies.config.types.get(type)?.place;
    return keyFieldMissing({
      message: `${labelOf(shape)} selects ${type} without its key field ${codeList(missing)}${when}. ${EFFECT}.`,
      help: `Select ${codeList(missing)} under ${selectionOf(shape)}${when && ', outside any @include or @skip'}.`,
      coordinate: type,
      ...placeOf(shape.node),
      related: [
        ...(policy?.file ? [{ message: `${type} has the keyFields ${keys}`, ...policy }] : []),
        ...relatedAtOthers(
          all,
          [shape.node],
          (each) => `${labelOf(each)} lacks ${codeList(each.missing)} here`,
        ),
      ],
      operations: operationsOf(all.map(({ variant }) => variant)),
    });
  });
}

const LIST_HELP =
  'Remove `merge: true`. To replace the list write `merge: false`; to add pages to it use a pagination helper or a merge function.';

/** `merge: true` joins two objects, and refuses a list even when nothing is stored yet. */
export function findMergedLists(policies: Policies, variants: readonly Variant[]): Finding[] {
  const written = slotsOf(variants.flatMap(({ shapes }) => shapes));
  const slots = written.filter(({ isList, policy }) => isList && policy?.merge === true);
  const errors = [...groupBy(slots, coordinateOf)].map(([coordinate, all]) => {
    const [{ node, owner, policy }] = all;
    return mergeTrueOnList({
      message: `${labelOf(owner)} selects ${coordinate}, a list with \`merge: true\`. ${EFFECT}.`,
      help: LIST_HELP,
      coordinate,
      ...placeOf(node),
      related: policy?.place.file ? [{ message: 'The policy is here', ...policy.place }] : [],
      operations: operationsOf(all.map((slot) => slot.owner.variant)),
    });
  });
  return [...errors, ...unselectedMergedLists(policies, slots)];
}

function unselectedMergedLists({ config, schema }: Policies, selected: readonly Slot[]): Finding[] {
  const reported = new Set(selected.map(({ policy }) => policy));
  return [...config.types].flatMap(([type, { fields }]) =>
    [...fields].flatMap(([name, policy]) => {
      const field = fieldOf(schema, type, name);
      if (policy.merge !== true || reported.has(policy) || !field || !isListType(field.type)) return [];
      const coordinate = memberCoordinate(type, name);
      const message = `${coordinate} is a list with \`merge: true\`. The first operation to select it will throw.`;
      return mergeTrueOnList({ severity: 'warning', message, help: LIST_HELP, coordinate, ...policy.place });
    }),
  );
}
