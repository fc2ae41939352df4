export { projectLeftOut } from './describe-all.js';
export { unsearchedProject } from './document-files.js';
export { unknownConfigKey } from './graphql-config/find.js';
export { emptyProject } from './index.js';
export { unreadConfig } from './loaded.js';
export { nearerConfigUnused } from './nearer.js';
export { checkSkipped } from './skipped.js';
export { uncoveredDocuments } from './uncovered.js';
