import { resolve } from 'node:path';
import { foldersUpFrom } from '../load/files/paths.js';
import type { Workspace } from '../load/workspace.js';
import { isAtOrInside, startOf } from './config-names.js';
import type { Project } from './model.js';
import { codegen } from './tools/codegen.js';
import { configsIn } from './tools/index.js';

/**
 * Whether a project may define one field with two types. Whichever config names the files, it is the config of GraphQL
 * Code Generator beside them that allows it.
 */
export async function mayRetypeFields(workspace: Workspace, project: Project): Promise<boolean> {
  if (project.retypesFields) return true;
  const above = project
    .schema()
    .flatMap(({ source }) => [...foldersUpFrom(resolve(project.root, startOf(source)))]);
  for (const folder of new Set([project.root, ...above.filter((each) => isAtOrInside(each, project.root))])) {
    for await (const { projects } of configsIn(workspace, folder, [codegen])) {
      if (projects.some(({ retypesFields }) => retypesFields)) return true;
    }
  }
  return false;
}
