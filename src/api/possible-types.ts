import type { SchemaSource } from '../load/schema/index.js';
import type { CommonOptions } from '../load/workspace.js';
import { projectOfSchema } from '../project/loaded.js';
import type { Schema } from '../schema/model.js';
import { apolloMapOf } from '../schema/possible-types-file.js';

/** A schema of which only the types, and who implements what, can be relied on. */
export function loadTypesOnly(source: SchemaSource | undefined, options: CommonOptions): Promise<Schema> {
  return projectOfSchema(source, options, { typesOnly: !options.strict }).schema();
}

/** The `possibleTypes` option of Apollo's `InMemoryCache`: the object types of each interface and union, sorted. */
export async function possibleTypes(
  source?: SchemaSource,
  options: CommonOptions = {},
): Promise<Record<string, string[]>> {
  const map = apolloMapOf(await loadTypesOnly(source, options));
  return Object.fromEntries([...map].map(([name, members]) => [name, [...members]]));
}
