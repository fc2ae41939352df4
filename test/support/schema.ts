import { join } from 'node:path';
import { FileSource } from '../../src/core/source.js';
import { TextFile } from '../../src/core/text-file.js';
import { assembleSchema } from '../../src/schema/assemble.js';
import { parseSdl } from '../../src/schema/parse-sdl.js';
import { PROJECT_ROOT } from './folder.js';

export const GITHUB_15 = join(PROJECT_ROOT, 'node_modules/@octokit/graphql-schema/schema.graphql');
export const GITHUB_14 = join(PROJECT_ROOT, 'node_modules/github-schema-14/schema.graphql');

export const partOf = (sdl, path = 'schema.graphql') => parseSdl(new FileSource(new TextFile(sdl, { path })));

/** The schema model of some SDL, which must load. */
export function schemaOf(sdl, path = 'schema.graphql') {
  const { schema, errors } = assembleSchema([partOf(sdl, path)]);
  if (errors.length > 0) throw new Error(`The test's schema does not load: ${errors[0].message}`);
  return schema;
}
