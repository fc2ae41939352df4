export { fragmentDropped } from './lint/dropped-fragments.js';
export { keyFieldMissing, mergeTrueOnList } from './lint/failed-writes.js';
export {
  policyMalformed,
  policyMisplaced,
  policyUnknownField,
  policyUnknownType,
} from './lint/idle-policies.js';
export { argumentsShareSlot, fieldOverwritten, twoIdentities } from './lint/overwrites.js';
export { argumentNotInKey, likelyKeyUnused } from './lint/risks.js';
export {
  storedEnumValueRemoved,
  storedFieldUnknown,
  storedNull,
  storedShapeUnknown,
  storedTypeMismatch,
  storedTypeRemoved,
} from './snapshot/misfits.js';
export { documentNotChecked } from './store/operations.js';
