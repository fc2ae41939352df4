export {
  implementationAdded,
  implementationRemoved,
  unionMemberAdded,
  unionMemberRemoved,
} from './compare/abstract-types.js';
export { accessRestricted } from './compare/access.js';
export {
  deprecationAdded,
  deprecationChanged,
  deprecationRemoved,
  descriptionChanged,
} from './compare/annotations.js';
export {
  appliedDirectiveAdded,
  appliedDirectiveChanged,
  appliedDirectiveRemoved,
  becameInaccessible,
  keyChanged,
} from './compare/applied-directives.js';
export {
  directiveAdded,
  directiveBecameRepeatable,
  directiveLocationAdded,
  directiveLocationRemoved,
  directiveNoLongerRepeatable,
  directiveRemoved,
} from './compare/directives.js';
export { enumValueAdded, enumValueRemoved } from './compare/enums.js';
export {
  fieldAdded,
  fieldBecameNonNull,
  fieldBecameNullable,
  fieldRemoved,
  fieldTypeChanged,
} from './compare/fields.js';
export { deprecatedInputsNotCompared } from './compare/index.js';
export {
  argumentAdded,
  argumentBecameNullable,
  argumentBecameRequired,
  argumentDefaultChanged,
  argumentRemoved,
  argumentTypeChanged,
  inputFieldAdded,
  inputFieldBecameNullable,
  inputFieldBecameRequired,
  inputFieldDefaultChanged,
  inputFieldRemoved,
  inputFieldTypeChanged,
  requiredArgumentAdded,
  requiredInputFieldAdded,
} from './compare/inputs.js';
export { rootAdded, rootChanged, rootRemoved } from './compare/roots.js';
export { oneOfAdded, oneOfRemoved, typeAdded, typeKindChanged, typeRemoved } from './compare/types.js';
export { hitPossible, hitResponse, hitValidation, hitVariable } from './hits/hit.js';
