import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { TextFile } from '../core/text-file.js';
import { diffSchemas } from '../diff/index.js';
import { assembleSchema } from '../schema/assemble.js';
import type { Schema } from '../schema/model.js';
import { readSchemaText } from '../schema/read-text.js';

function schemaIn(file: TextFile): Schema | undefined {
  try {
    const part = readSchemaText(file);
    const { schema, errors } = assembleSchema([part]);
    return part.definitions.length > 0 && errors.length === 0 ? schema : undefined;
  } catch (error) {
    if (error instanceof GqltError) return undefined;
    throw error;
  }
}

/** What writing fresh text over a saved schema would change. Nothing if the saved file holds no schema. */
export function changesSince(saved: TextFile, fresh: string): Finding[] | undefined {
  const before = schemaIn(saved);
  const after = before && schemaIn(new TextFile(fresh, { label: 'the source' }));
  return before && after && diffSchemas(before, after);
}
