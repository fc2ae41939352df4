import { validateDocuments } from '../../../src/validation/validate.js';
import { documentsOf } from '../../support/documents.js';
import { schemaOf } from '../../support/schema.js';
import { FARM_SDL } from './relay-app.js';

export const SDL = `${FARM_SDL} type Mutation { buy: Goat, sell: ID } extend type Query { goats(limit: Int, offset: Int): [Goat], goat(key: ID!): Goat }`;
export const schema = schemaOf(SDL);

export async function codes(files, options = {}, schemas = { schema }) {
  return validateDocuments(schemas, await documentsOf(files, options)).map(({ code }) => code);
}
export const houdini = (config = {}) => ({ client: { client: 'houdini', config } });
export const relay = { client: { client: 'relay' } };
