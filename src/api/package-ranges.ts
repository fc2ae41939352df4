import { join } from 'node:path';
import type { PackageRanges } from '../codegen/plugins/versions.js';
import { isRecord } from '../core/collections.js';
import { parseJson } from '../core/json/text.js';
import { findFile } from '../load/files/input-file.js';
import { foldersUpFrom } from '../load/files/paths.js';
import type { Workspace } from '../load/workspace.js';

/** The dependencies in each `package.json` from a folder up, the nearest first. One without `mention` is not parsed. */
export function packageRangesOf(workspace: Workspace, root: string, mention: string): PackageRanges {
  const lists = [...foldersUpFrom(root)].flatMap((folder) => {
    const text = findFile(workspace, join(folder, 'package.json'))?.decode().file;
    const manifest = text?.text.includes(mention) ? parseJson(text) : undefined;
    return isRecord(manifest) ? [manifest.dependencies, manifest.devDependencies].filter(isRecord) : [];
  });
  return Object.fromEntries(lists.reverse().flatMap((list) => Object.entries(list)));
}
