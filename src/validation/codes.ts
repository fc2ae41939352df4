export * from './rules/index.js';
export { invalidVariableValue, missingVariableValue } from './variable-values.js';
export { unknownVariableValue } from './variables-file.js';
