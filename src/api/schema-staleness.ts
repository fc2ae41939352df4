import { GqltError } from '../core/errors.js';
import { countBySeverity, type Finding } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import { TextFile } from '../core/text-file.js';
import { findChanges } from '../diff/compare/index.js';
import { findTextStaleness } from '../load/files/staleness.js';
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

/** For `--check` on a saved schema: that it is stale, and the changes that make it so. */
export function findSchemaStaleness(saved: TextFile, fresh: string): Finding[] {
  const [stale] = findTextStaleness(saved, fresh);
  if (!stale) return [];
  const before = schemaIn(saved);
  const after = before && schemaIn(new TextFile(fresh, { label: 'the source' }));
  if (!before || !after) return [{ ...stale, message: `${saved.label} holds no schema that can be read.` }];
  const changes = findChanges(before, after).map((change) => change.finding);
  if (changes.length === 0) {
    const message = `${saved.label} means the same, but its text differs from this line on.`;
    return [{ ...stale, message, help: `${stale.help} If the source's order varies, always use --sort.` }];
  }
  const counts = (['breaking', 'dangerous', 'safe'] as const)
    .map((severity) => ({ severity, count: countBySeverity(changes, severity) }))
    .filter(({ count }) => count > 0)
    .map(({ severity, count }) => `${count} ${severity}`);
  const message = `${saved.label} is behind by ${plural(changes.length, 'change')}: ${listWords(counts)}.`;
  return [{ ...stale, message, line: undefined }, ...changes];
}
