import { entitiesOf } from './federation.js';
import type { Schema } from './model.js';
import { directiveOn, nameOf } from './nodes.js';

/** The types that clients get to by fields that are not in the files: a router's, or those Amplify generates. */
export function platformEntriesOf(schema: Schema): string[] {
  if (schema.dialects.has('federation')) return [...entitiesOf(schema), ...schema.foreignTypes];
  if (!schema.dialects.has('amplify')) return [];
  return [...schema.types.values()].filter((type) => directiveOn(type, 'model')).map(nameOf);
}
