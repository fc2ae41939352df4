export { emptyProject } from './index.js';
export { unreadConfig } from './loaded.js';
