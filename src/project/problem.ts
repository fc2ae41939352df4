import { resolve } from 'node:path';
import { GqltError } from '../core/errors.js';
import { isInlineSdl, isUrl, refusalOf, type SchemaPointer } from '../load/pointer.js';
import type { Workspace } from '../load/workspace.js';
import { startOf } from './config-names.js';
import type { Project } from './model.js';

/** The error that reading a part of a config gives, if it gives one. */
export function errorOf(read: () => unknown): GqltError | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof GqltError) return error;
    throw error;
  }
}

function absenceOf(workspace: Workspace, pointer: SchemaPointer, root: string): GqltError | undefined {
  const { source, base = root, written, place } = pointer;
  const isPath = !isUrl(source) && !isInlineSdl(pointer) && !/^(?:!|\w{2,}:)/.test(source);
  if (!isPath || workspace.files.kindOf(resolve(base, startOf(source)))) return undefined;
  const shown = written ?? workspace.display(resolve(base, source));
  return new GqltError(`${place?.file} names the schema ${shown}, which is not there.`, { place });
}

/** Why a project's schema could not be loaded, as far as that shows without loading it. */
export function schemaProblemOf(workspace: Workspace, project: Project): GqltError | undefined {
  return errorOf(() => {
    for (const pointer of project.schema()) {
      const problem = refusalOf(pointer) ?? absenceOf(workspace, pointer, project.root);
      if (problem) throw problem;
    }
  });
}

/** The same for all of a project. */
export function problemOf(workspace: Workspace, project: Project): GqltError | undefined {
  return errorOf(() => [project.documents(), project.exclude()]) ?? schemaProblemOf(workspace, project);
}
