export { unparsedScript } from './extract/extract.js';
export { computedDocument, syntaxError } from './extract/unit.js';
export {
  ambiguousFragment,
  anonymousOperation,
  duplicateOperation,
  fragmentCycle,
  missingImport,
  unknownFragment,
  unseenFragment,
} from './resolve/problems.js';
