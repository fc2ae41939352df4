import { join } from 'node:path';
import { PLANTED_FIELD } from './operations.js';

export const here = (path) => join(import.meta.dirname, path);
export const script = (path) => (line) => [process.execPath, here(path), ...line.split(' ')];

export const gqlt = script('../bin/gqlt.js');
export const inspector = script('node_modules/.bin/graphql-inspector');
export const graphqlCodegen = script('node_modules/.bin/graphql-codegen');
export const GRAPHOX = here('node_modules/@graphox/linux-x64/bin/graphox');

export const findsBreaks = (command) => ({ command, exit: 1, prints: 'removed' });
export const findsMistake = (command) => ({ command, exit: 1, prints: PLANTED_FIELD });
