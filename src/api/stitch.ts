import { resolve } from 'node:path';
import { CheckFailure } from '../core/errors.js';
import { plural } from '../core/text.js';
import { outputIsSource } from '../load/files/match.js';
import { refuseFlaws, type SchemaSource } from '../load/schema/index.js';
import type { SourceParts } from '../load/schema/parts.js';
import type { CommonOptions, Workspace } from '../load/workspace.js';
import { type LoadedProject, projectOfSchema } from '../project/loaded.js';
import type { Schema } from '../schema/model.js';
import { printSdl } from '../schema/print.js';
import { sortSchema } from '../schema/sort.js';
import { type StitchSettings, stitchSources } from '../stitch/index.js';
import { findSharedEntity } from '../stitch/subgraphs.js';

export interface StitchOptions extends CommonOptions, StitchSettings {
  /** Put types and their members in order of name. */
  sort?: boolean;
}

/** A shell glob takes in the last result, which then keeps alive whatever the other files have dropped. */
function warnOfOutputAmong(workspace: Workspace, sources: readonly SourceParts[]): void {
  const { output } = workspace.options;
  if (output === undefined || sources.length < 2) return;
  const file = workspace.display(resolve(workspace.cwd, output));
  const places = sources.flat().map(({ place }) => place);
  if (!places.some((place) => place.file === file && place.revision === undefined)) return;
  const message = `${file} is both a source and the output, so what the other sources no longer define stays in it.`;
  const help = 'Name the folder, or quote the glob: those leave the output out.';
  workspace.warn(outputIsSource({ message, help, file }));
}

/** The one schema that the sources make together. Conflicts are thrown, all at once, as a `CheckFailure`. */
export async function loadStitched(project: LoadedProject, settings: StitchSettings = {}): Promise<Schema> {
  const { workspace } = project;
  const read = await project.schemaParts();
  warnOfOutputAmong(workspace, read);
  await workspace.progress('Stitching');
  const sharedEntity = findSharedEntity(read.flat());
  if (sharedEntity) workspace.warn(sharedEntity);
  const { schema, errors, warnings } = stitchSources(read, settings);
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
  const schema = await loadStitched(projectOfSchema(sources, options, { whole: true }), options);
  return printSdl(options.sort ? sortSchema(schema) : schema);
}
