import { CheckFailure, GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import { type Assembled, assembleSchema } from '../schema/assemble.js';
import { findObviousFlaws } from '../schema/flaws.js';
import type { Schema } from '../schema/model.js';
import type { ProjectConfig } from './config/project.js';
import type { SchemaPointer } from './pointer.js';
import { type ReadOptions, readSources } from './schema-parts.js';
import type { Workspace } from './workspace.js';

/** A URL, file, folder, glob, `git:REF:PATH` or `-`, or several of them that make one schema together. */
export type SchemaSource = string | readonly string[];

export interface LoadOptions extends ReadOptions {
  /** In place of the workspace's own `strict`. */
  strict?: boolean;
  /** The project whose schema is meant when no source is named. Default: the workspace's one project. */
  project?: ProjectConfig;
}

export function pointersOf(source: SchemaSource | undefined): SchemaPointer[] {
  return (typeof source === 'string' ? [source] : (source ?? [])).map((each) => ({ source: each }));
}

/** Loads the schema that a source names. With no source it finds the project's. */
export async function loadSchema(
  workspace: Workspace,
  source: SchemaSource | undefined,
  options: LoadOptions = {},
): Promise<Schema> {
  const named = pointersOf(source);
  const sources =
    named.length > 0
      ? await readSources(workspace, named, options)
      : await (await import('./discover.js')).discoverSchema(workspace, options);

  // graphql-config unites the entries of a `schema` list, and apps rely on that to add their local fields.
  const mode = named.length === 0 && sources.length > 1 ? 'unite' : 'load';
  const assembled = assembleSchema(
    sources.flatMap(({ parts }) => parts),
    mode,
  );
  const { errors } = assembled;
  if (errors.length > 0) {
    throw new GqltError(`The schema cannot be loaded: it has ${plural(errors.length, 'error')}.`, {
      findings: errors,
    });
  }
  if (options.strict ?? workspace.options.strict) await refuseFlaws(assembled);
  else if (options.typesOnly) warnOf(workspace, assembled.warnings);
  else warnOf(workspace, [...assembled.warnings, ...findObviousFlaws(assembled.schema)]);
  return assembled.schema;
}

function warnOf(workspace: Workspace, warnings: readonly Finding[]): void {
  for (const warning of warnings) workspace.warn(warning);
}

async function refuseFlaws({ schema, warnings }: Assembled): Promise<void> {
  const { findBreaches } = await import('../schema/conformance.js');
  const flaws = [...warnings, ...findBreaches(schema)].map(
    (flaw): Finding => ({ ...flaw, severity: 'error' }),
  );
  if (flaws.length > 0)
    throw new CheckFailure(`The schema has ${plural(flaws.length, 'flaw')} (--strict).`, flaws);
}
