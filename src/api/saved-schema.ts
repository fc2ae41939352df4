import { isTypeDefinitionNode } from 'graphql';
import { GqltError } from '../core/errors.js';
import { countBySeverity, type Finding } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import { TextFile } from '../core/text-file.js';
import { findChanges } from '../diff/compare/index.js';
import { hasExtension } from '../load/files/extensions.js';
import type { InputUse } from '../load/files/input-log.js';
import { findTextStaleness } from '../load/files/staleness.js';
import { assembleSchema } from '../schema/assemble.js';
import { memberCoordinate } from '../schema/coordinates.js';
import type { Schema } from '../schema/model.js';
import { membersOf, nameOf } from '../schema/nodes.js';
import type { SchemaPart } from '../schema/parse-sdl.js';
import { readSchemaText } from '../schema/read-text.js';

function partIn(file: TextFile): SchemaPart | undefined {
  try {
    const part = readSchemaText(file);
    return part.definitions.length > 0 ? part : undefined;
  } catch (error) {
    if (error instanceof GqltError) return undefined;
    throw error;
  }
}

function schemaIn(file: TextFile): Schema | undefined {
  const part = partIn(file);
  const assembled = part && assembleSchema([part]);
  return assembled?.errors.length === 0 ? assembled.schema : undefined;
}

function membersIn({ definitions }: SchemaPart): string[] {
  return definitions
    .filter(isTypeDefinitionNode)
    .flatMap((type) => membersOf(type).map((member) => memberCoordinate(nameOf(type), nameOf(member))));
}

function holdsAllOf(after: SchemaPart, before: SchemaPart): boolean {
  if (before.readFrom !== 'introspection' && after.readFrom !== 'sdl') return false;
  // A supergraph has the fields of a subgraph, but cannot be composed again.
  if (isComposed(after) && !isComposed(before)) return false;
  // An `# import` line may take only some of a file's types.
  const kept = new Set(membersIn(after));
  return membersIn(before).every((coordinate) => kept.has(coordinate) || coordinate.startsWith('__'));
}

function isComposed({ definitions }: SchemaPart): boolean {
  return definitions.some((each) => isTypeDefinitionNode(each) && nameOf(each) === 'join__Graph');
}

/**
 * Whether a printed schema may replace a file that was among its inputs. One that was read must hold nothing that
 * the new text cannot. One that a folder left out must be an earlier result, which shows in
 * its repeating what the other files define.
 */
export function mayReplaceSchema(saved: TextFile, use: InputUse, fresh: string): boolean {
  const before = partIn(saved);
  if (!before) return use === 'skipped' && hasExtension(saved.label, ['.json']);
  const after = partIn(new TextFile(fresh, { label: 'the source' }));
  if (!after || before.holdsOperations) return false;
  if (use === 'read') return holdsAllOf(after, before);
  const inSaved = new Set(membersIn(before));
  return membersIn(after).some((coordinate) => inSaved.has(coordinate));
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
