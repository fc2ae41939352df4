import { hashSchema } from '../hash/index.js';
import type { SchemaSource } from '../load/schema/index.js';
import type { CommonOptions } from '../load/workspace.js';
import { projectOfSchema } from '../project/loaded.js';

/** A fingerprint of what a schema means: 64 hexadecimal digits that are the same in every release of gqlt. */
export async function hash(source?: SchemaSource, options: CommonOptions = {}): Promise<string> {
  return hashSchema(await projectOfSchema(source, options).schema());
}
