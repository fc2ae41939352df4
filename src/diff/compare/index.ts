import type { SchemaDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import type { Finding } from '../../core/finding.js';
import { compareText, listWords } from '../../core/text.js';
import type { Schema } from '../../schema/model.js';
import { schemaBlockOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import { compareAccess } from './access.js';
import { compareAnnotations, descriptionChanged } from './annotations.js';
import { Comparison } from './comparison.js';
import { compareDirectives } from './directives.js';
import { compareRoots, SCHEMA_SITE } from './roots.js';
import { compareTypes } from './types.js';

export const deprecatedInputsNotCompared = defineCode(
  'deprecated-inputs-not-compared',
  'warning',
  'One side was introspected without deprecated arguments and input fields, so a removal of one is neither a change nor a hit.',
);

const SEVERITY_ORDER = ['breaking', 'dangerous', 'safe'];

/** Every difference in meaning between two schemas, with its verdict, the most severe first. */
export function findChanges(before: Schema, after: Schema, warn?: (warning: Finding) => void): Change[] {
  const comparison = new Comparison(before, after);
  compareRoots(comparison);
  compareTypes(comparison);
  compareDirectives(comparison);
  compareAccess(comparison);
  compareAnnotations(comparison, { ...SCHEMA_SITE, before: blockOf(before), after: blockOf(after) });
  const warning = notCompared(comparison);
  if (warning) warn?.(warning);
  return comparison.changes.sort(compareChanges);
}

/** If the old schema lacks its deprecated inputs, any of them may have been removed unseen, so it always warns. */
function notCompared({ before, after, uncompared }: Comparison): Finding | undefined {
  const oldLacksThem = before.notIntrospected?.has('deprecatedInputs');
  if (!oldLacksThem && uncompared.length === 0) return undefined;
  const lacked = after.notIntrospected?.has('deprecatedInputs') ? 'inputs' : 'directives';
  const message = oldLacksThem
    ? 'The old schema was introspected without its deprecated inputs, so the removal of one cannot be seen.'
    : `The new schema was introspected without its deprecated ${lacked}, so it may or may not have ${listWords(uncompared, 'and', 3)}.`;
  return deprecatedInputsNotCompared({
    message,
    help: 'Fetch it again with `gqlt introspect`, which asks for them.',
    ...(oldLacksThem ? before : after).place,
  });
}

function blockOf(schema: Schema): SchemaDefinitionNode {
  const loc = schema.description?.loc ?? schema.appliedDirectives[0]?.loc ?? schema.roots.query?.loc;
  return { ...schemaBlockOf(schema), loc };
}

/** Edited descriptions can run into thousands, so they come after the other safe changes. */
function rankOf({ kind, finding }: Change): number {
  return SEVERITY_ORDER.indexOf(finding.severity) + (kind === descriptionChanged ? 1 : 0);
}

/** By name and not by line, so that the order of the definitions does not show in the report. */
function compareChanges(a: Change, b: Change): number {
  return (
    rankOf(a) - rankOf(b) ||
    compareText(a.finding.coordinate, b.finding.coordinate) ||
    compareText(a.finding.code, b.finding.code) ||
    compareText(a.detail ?? '', b.detail ?? '')
  );
}
