import { CheckFailure, GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { plural } from '../../core/text.js';
import { assembleSchema } from '../../schema/assemble.js';
import { findObviousFlaws } from '../../schema/flaws.js';
import type { Schema } from '../../schema/model.js';
import type { ProjectConfig } from '../config/project.js';
import type { Workspace } from '../workspace.js';
import { type ReadOptions, readSources, type SourceParts } from './parts.js';

/** A URL, file, folder, glob, `git:REF:PATH` or `-`, or several of them that make one schema together. */
export type SchemaSource = string | readonly string[];

export interface LoadOptions extends ReadOptions {
  /** In place of the workspace's own `strict`. */
  strict?: boolean;
  /** The project whose schema is meant when no source is named. Default: the workspace's one project. */
  project?: ProjectConfig;
}

/** Reads what a source names. With no source it finds the project's schema. */
export async function readSchemaSources(
  workspace: Workspace,
  source: SchemaSource | undefined,
  options: LoadOptions = {},
): Promise<SourceParts[]> {
  const pointers = [source ?? []].flat().map((each) => ({ source: each }));
  if (pointers.length > 0) return readSources(workspace, pointers, options);
  const { discoverSchema } = await import('../discover.js');
  return discoverSchema(workspace, options);
}

/** Loads the schema that a source names. With no source it finds the project's. */
export async function loadSchema(
  workspace: Workspace,
  source: SchemaSource | undefined,
  options: LoadOptions = {},
): Promise<Schema> {
  const sources = await readSchemaSources(workspace, source, options);
  // graphql-config unites the entries of a `schema` list, and apps rely on that to add their local fields.
  const isConfiguredList = !source?.length && sources.length > 1;
  const parts = sources.flatMap((each) => each.parts);
  const { schema, errors, warnings } = assembleSchema(parts, isConfiguredList ? 'unite' : 'load');
  if (errors.length > 0) {
    const message = `The schema cannot be loaded: it has ${plural(errors.length, 'error')}.`;
    throw new GqltError(message, { findings: errors });
  }
  if (options.strict ?? workspace.options.strict) {
    const { findBreaches } = await import('../../schema/conformance.js');
    refuseFlaws([...warnings, ...findBreaches(schema)]);
  }
  const flaws = options.typesOnly ? [] : findObviousFlaws(schema);
  for (const warning of [...warnings, ...flaws]) workspace.warn(warning);
  return schema;
}

/** What `--strict` does with all that would otherwise be tolerated. */
export function refuseFlaws(flaws: readonly Finding[]): void {
  if (flaws.length === 0) return;
  const errors = flaws.map((flaw): Finding => ({ ...flaw, severity: 'error' }));
  throw new CheckFailure(`The schema has ${plural(errors.length, 'flaw')} (--strict).`, errors);
}
