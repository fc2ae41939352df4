export { policiesNotGiven } from './config/not-given.js';
export { policyNotRead } from './config/read.js';
export { fragmentDropped } from './lint/dropped-fragments.js';
export { keyFieldMissing, mergeTrueOnList } from './lint/failed-writes.js';
export { policyNeverRuns } from './lint/idle-policies.js';
export {
  policyMalformed,
  policyMisplaced,
  policyUnknownField,
  policyUnknownType,
} from './lint/ignored-policies.js';
export { keyNamesNothing } from './lint/key-names.js';
export { argumentNotInKey, likelyKeyUnused } from './lint/key-warnings.js';
export { argumentsShareSlot, fieldOverwritten, twoIdentities } from './lint/overwrites.js';
export { paginationWrongShape } from './lint/pagination.js';
export { objectsShareRecord } from './lint/singleton-rows.js';
export { lossesRemain } from './policies/index.js';
export {
  storedEnumValueRemoved,
  storedFieldUnknown,
  storedNull,
  storedShapeUnknown,
  storedTypeMismatch,
  storedTypeRemoved,
} from './snapshot/problems.js';
export { documentNotChecked, typesSampled } from './store/operations.js';
