import { GqltError } from '../core/errors.js';
import { plural } from '../core/text.js';
import { assembleSchema } from '../schema/assemble.js';
import { toDocument } from '../schema/build.js';
import type { Schema } from '../schema/model.js';
import type { SchemaDefinition, SchemaPart } from '../schema/parse-sdl.js';
import { readSchemaSources, type SchemaSource } from './schema.js';
import type { Workspace } from './workspace.js';

/** The server's schema with an app's local types and fields added, or nothing if no client schema is named. */
export async function loadClientSchema(
  workspace: Workspace,
  server: Schema,
  source: SchemaSource | undefined,
): Promise<Schema | undefined> {
  if (!source?.length) return undefined;
  const local = (await readSchemaSources(workspace, source)).flatMap(({ parts }) => parts);
  const base: SchemaPart = {
    definitions: toDocument(server).definitions as readonly SchemaDefinition[],
    repairs: [],
    readFrom: server.readFrom,
    place: server.place,
  };
  const { schema, errors } = assembleSchema([base, ...local], 'unite');
  if (errors.length === 0) return schema;
  throw new GqltError(`The client schema does not fit the server's: ${plural(errors.length, 'error')}.`, {
    findings: errors,
  });
}
