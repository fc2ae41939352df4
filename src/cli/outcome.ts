import type { CheckResult } from '../core/check-result.js';
import type { GqltError } from '../core/errors.js';
import type { Output } from '../load/files/output.js';
import type { FreshText } from '../load/files/staleness.js';

/** Findings that are the result. `--format` picks the report, which goes to standard output or `-o`. */
export interface Report {
  kind: 'report';
  result: CheckResult;
  /** The outcome in a sentence or two. Default: the counts. */
  conclusion?: string;
  /** The command has used `-o` for something else, so the report goes to standard output. */
  outputTaken?: boolean;
}

/** A schema, a map or code, which goes to standard output or `-o`, or is compared with `-o` under `--check`. */
export interface Artifact extends FreshText, Output {
  kind: 'artifact';
}

/** What became of the files that a config lists. */
export interface Files {
  kind: 'files';
  written: readonly string[];
  unchanged: readonly string[];
  /** Why there are others. */
  error: GqltError | undefined;
}

/** What a command hands to the shell. To fail, it throws a `GqltError` or a `CheckFailure`. */
export type Outcome =
  | Report
  | Artifact
  | Files
  /** Text for standard output, as it is. */
  | { kind: 'text'; text: string; failed?: boolean }
  /** A line about what is going on, for standard error. `--quiet` hides it. */
  | { kind: 'notice'; message: string }
  /** A run under `--watch` that has nothing new to say. */
  | { kind: 'unchanged' }
  /** An error that a command which keeps running has outlived. */
  | { kind: 'failure'; error: unknown };

/** A printed schema, for which `--check` names the changes that the saved file lacks. */
export function schemaArtifact(text: string): Artifact {
  return {
    kind: 'artifact',
    text,
    async findStaleness(saved) {
      const { findSchemaStaleness } = await import('../api/saved-schema.js');
      return findSchemaStaleness(saved, text);
    },
    async mayReplace(saved, use) {
      const { mayReplaceSchema } = await import('../api/saved-schema.js');
      return mayReplaceSchema(saved, use, text);
    },
  };
}
