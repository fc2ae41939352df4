export { fragmentLeftOut } from './fragments.js';
export { fragmentNeedsRelay, localOperation, operationNameTaken, unnamedOperation } from './operations.js';
export { unmappedScalar } from './scalars.js';
export { assumedSender, nameClash, skippedSetting } from './target.js';
