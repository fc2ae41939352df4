export { fragmentNeedsRelay, localOperation, operationNameTaken, unnamedOperation } from './operations.js';
export { unmappedScalar } from './scalars.js';
export { nameClash } from './target.js';
