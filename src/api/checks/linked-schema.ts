// The packages of a monorepo often reach one schema through symbolic links.
import { relative, resolve } from 'node:path';
import { realPathOf } from '../../load/files/disk-walk.js';
import { spelledFrom } from '../../load/files/paths.js';
import type { FileTree } from '../../load/files/tree.js';
import type { SchemaPointer } from '../../load/pointer.js';
import type { Workspace } from '../../load/workspace.js';
import { startOf } from '../../project/config-names.js';
import { filesOf, isPath } from './schema-files.js';

/**
 * A source whose path leads through a link, as the path of its target. A link that led to something else at the base,
 * or was not there, is not followed, since its project then had another schema.
 */
export async function followLink(
  workspace: Workspace,
  pointer: SchemaPointer,
  openBase: () => FileTree | undefined,
): Promise<SchemaPointer> {
  const { cwd } = workspace;
  const { source, base = cwd } = pointer;
  const start = resolve(base, startOf(source));
  if (!isPath(pointer) || !workspace.files.kindOf(start)) return pointer;
  const target = spelledFrom(cwd, realPathOf(start));
  if (target === start) return pointer;

  const targetOf = (path: string): string => resolve(target, relative(start, path));
  const tree = openBase();
  const contentOf = (path: string): Buffer => (tree?.kindOf(path) === 'file' ? tree.read(path) : Buffer.of());
  const files = await filesOf(workspace, [pointer]);
  const wasSame = files.every(({ absolutePath: path }) => contentOf(path).equals(contentOf(targetOf(path))));
  return wasSame ? { ...pointer, source: targetOf(resolve(base, source)), base } : pointer;
}
