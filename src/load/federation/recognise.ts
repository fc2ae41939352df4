import { join } from 'node:path';
import { hasExtension } from '../files/extensions.js';
import { findFile, type InputFile } from '../files/input-file.js';
import type { Workspace } from '../workspace.js';

export const YAML_EXTENSIONS: readonly string[] = ['.yaml', '.yml'];

const KEY_ANYWHERE = /(?:^|[\s{,])["']?(?:subgraphs|federation_version)["']?[ \t]*:/;
const FIRST_KEY = /^["']?(?:subgraphs|federation_version)["']?[ \t]*:/;
/** A line that is neither empty, a comment nor the start of a YAML document. */
const FIRST_LINE = /^(?!#|---)\S.*/m;

/** Whether a file that was named by itself is Rover's `supergraph.yaml`. Standard input is told by its first key. */
export function isSupergraphConfig(input: InputFile): boolean {
  if (hasExtension(input.path, YAML_EXTENSIONS)) return KEY_ANYWHERE.test(input.decode().file.text);
  if (!input.path.endsWith('<stdin>')) return false;
  return FIRST_KEY.test(FIRST_LINE.exec(input.decode().file.text)?.[0] ?? '');
}

export const USUAL_SUPERGRAPH_NAMES = ['supergraph.yaml', 'supergraph.yml'];

export function usualSupergraphConfigIn(workspace: Workspace, folder: string): InputFile | undefined {
  return USUAL_SUPERGRAPH_NAMES.map((name) => findFile(workspace, join(folder, name))).find(Boolean);
}
