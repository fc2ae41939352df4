export { headersDropped } from './http/redirects.js';
export { limitedIntrospection } from './schema/features.js';
