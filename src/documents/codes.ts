export { computedDocument, syntaxError } from './extract/document.js';
export { unparsedScript } from './extract/extract.js';
export { unreadLanguage } from './extract/other-languages.js';
export { unreadRequest } from './log/unread-lines.js';
export {
  ambiguousFragment,
  anonymousOperation,
  duplicateOperation,
  fragmentCycle,
  missingImport,
  unknownFragment,
  unseenFragment,
} from './resolve/problems.js';
export { unmarkedDocument } from './unmarked.js';
