// Listing a rule here both runs it and adds its code to the table of finding codes.
export { deprecated } from './deprecated.js';
export { fieldConflict } from './field-conflict.js';
export {
  duplicateArgument,
  duplicateDirective,
  duplicateInputField,
  duplicateVariable,
  fragmentOnLeafType,
  impossibleSpread,
  unknownArgument,
  unknownDirective,
  unknownField,
  variableNotInputType,
  wrongSelection,
} from './graphql-js.js';
export { incrementalDelivery } from './incremental-delivery.js';
export { introspectionTooDeep } from './introspection-too-deep.js';
export { invalidValue } from './invalid-value.js';
export { missingArgument } from './missing-argument.js';
export { missingRootType } from './missing-root-type.js';
export { subscriptionRoot } from './subscription-root.js';
export { tooDeep } from './too-deep.js';
export { undefinedVariable } from './undefined-variable.js';
export { unusedFragment } from './unused-fragment.js';
export { unusedVariable } from './unused-variable.js';
export { variableTypeMismatch } from './variable-type-mismatch.js';
