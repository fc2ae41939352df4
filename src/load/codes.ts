export { emptyPath } from './documents/files.js';
export { unreadJson } from './documents/json-files.js';
export { connectionDropped, emptyCredentials, insecureConnection } from './endpoint.js';
export { notUnicode } from './files/input-file.js';
export { outputIsSource } from './files/match.js';
export { outputNotMade, staleOutput } from './files/staleness.js';
export { unreadPath } from './files/unread.js';
export { credentialsShared, tokenWithheld } from './origins.js';
export { unhandledRejection } from './resolvers.js';
