import { createHash } from 'node:crypto';
import { version } from 'graphql';
import { folderWith } from '../../support/folder.js';
import { fixture } from './server.js';

export const sha256 = (text) => createHash('sha256').update(text).digest('hex');

export function project(files, dependencies: object = { '@apollo/client': '^4', graphql: version }) {
  return folderWith({
    'package.json': JSON.stringify({ dependencies }),
    '.graphqlrc.json': JSON.stringify({ schema: 'schema.graphql', documents: 'src' }),
    'schema.graphql': fixture('schema.graphql'),
    ...files,
  });
}

export const filesOf = (texts) =>
  Object.fromEntries(texts.map((text, index) => [`src/${index}.graphql`, text]));
