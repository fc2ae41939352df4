export { unsearchedProject } from './document-files.js';
export { unknownConfigKey } from './graphql-config/find.js';
export { emptyProject } from './index.js';
export { unreadConfig } from './loaded.js';
