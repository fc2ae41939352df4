import { CheckFailure } from '../core/errors.js';
import { plural } from '../core/text.js';
import { readSchemaSources, refuseFlaws, type SchemaSource } from '../load/schema.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import type { Schema } from '../schema/model.js';
import { printSdl } from '../schema/print.js';
import { sortSchema } from '../schema/sort.js';
import { type StitchSettings, stitchSources } from '../stitch/index.js';

export interface StitchOptions extends CommonOptions, StitchSettings {
  /** Put types and their members in order of name. */
  sort?: boolean;
}

/** The one schema that the sources make together. Conflicts are thrown, all at once, as a `CheckFailure`. */
export async function loadStitched(
  workspace: Workspace,
  sources: SchemaSource | undefined,
  settings: StitchSettings = {},
): Promise<Schema> {
  const read = await readSchemaSources(workspace, sources);
  await workspace.progress('Stitching');
  const { schema, errors, warnings } = stitchSources(
    read.map(({ parts }) => parts),
    settings,
  );
  if (errors.length > 0) {
    throw new CheckFailure(
      `The sources do not make one valid schema: ${plural(errors.length, 'error')}.`,
      errors,
    );
  }
  if (workspace.options.strict) refuseFlaws(warnings);
  for (const warning of warnings) workspace.warn(warning);
  return schema;
}

/** Makes one SDL text of many sources. Conflicts are thrown, all at once, as a `CheckFailure`. */
export async function stitch(sources?: SchemaSource, options: StitchOptions = {}): Promise<string> {
  const schema = await loadStitched(new Workspace(options), sources, options);
  return printSdl(options.sort ? sortSchema(schema) : schema);
}
