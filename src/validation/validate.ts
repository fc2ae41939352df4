import type { Finding } from '../core/finding.js';
import type { Documents } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import { asCompilerSees } from './clients/prepare.js';
import type { DeprecationPolicy } from './deprecated.js';
import { ALL_RULES, checkDocuments, findErrors } from './index.js';
import { deprecated } from './rules/deprecated.js';
import { tooDeep } from './rules/too-deep.js';
import type { RuleSettings } from './run-rules.js';
import type { ValidRoots } from './valid-roots.js';

export interface Checks {
  /** Whether using what is deprecated is no finding, a warning or an error. Default: `warn`. */
  deprecated?: DeprecationPolicy;
  /** The most fields that may lie on one path down an operation. */
  maxDepth?: number;
}

export interface Schemas {
  schema: Schema;
  /** The same, with the app's local types and fields. */
  clientSchema?: Schema | undefined;
}

const SEVERITY_OF_POLICY = { allow: 'off', warn: 'warning', deny: 'error' } as const;

function settingsOf(checks: Checks): RuleSettings {
  return {
    [deprecated.code]: { severity: SEVERITY_OF_POLICY[checks.deprecated ?? 'warn'] },
    [tooDeep.code]: { options: { depth: checks.maxDepth } },
  };
}

/** Every error and warning of one project's documents. */
export function validateDocuments(
  schemas: Schemas,
  written: Documents,
  checks: Checks = {},
  memory?: ValidRoots,
): Finding[] {
  const { schema, clientSchema, documents } = asCompilerSees({ ...schemas, documents: written });
  return checkDocuments(schema, documents, {
    clientSchema,
    rules: ALL_RULES,
    settings: settingsOf(checks),
    memory,
  });
}

/** One finding for each place that uses a deprecated field, argument, input field or enum value. */
export function findDeprecatedUses(
  schema: Schema,
  documents: Documents,
  { policy, reachedOnly }: { policy?: DeprecationPolicy; reachedOnly?: boolean } = {},
): Finding[] {
  const options = { reachedOnly, rules: [deprecated], settings: settingsOf({ deprecated: policy }) };
  return findErrors(schema, documents, options).map(({ finding }) => finding);
}
