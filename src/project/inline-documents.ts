// GraphQL Code Generator and graphql-config take the text of a document where they take a path.
import { join } from 'node:path';
import { InputFile } from '../load/files/input-file.js';
import type { Workspace } from '../load/workspace.js';
import type { Project } from './model.js';

const COMMENT_LINE = /^[ \t]*#.*/gm;
/** Globs have braces too, as `{src,lib}/*.{ts,tsx}` and `query/*.{gql,graphql}` do. */
const DOCUMENT_START = /^(?:(?:query|mutation|subscription|fragment)[\s({@]|\{\s|\{\w+\s*[({])/;
const PATH_END = /^[^\n]*[/.](?:[\w*]+|\{[\w,]+\})$/;

/** Whether an entry of a config's `documents` is GraphQL, where a path might be. */
export function isInlineDocument(entry: string): boolean {
  const text = entry.replace(COMMENT_LINE, '').trim();
  return DOCUMENT_START.test(text) && text.includes('{') && !PATH_END.test(text);
}

/** The documents that stand in a project's config, each as a file whose name says where. */
export function inlineFilesOf(workspace: Workspace, project: Project): InputFile[] {
  if (project.origin === 'folder') return [];
  const { file = '' } = project.origin;
  // A project further down is called after its folder, which the file's path has already.
  const isPlain = project.name === 'default' || file.startsWith(`${project.name}/`);
  // As a part of a path, `../` would be resolved.
  const owner = (isPlain ? file : `${file} (${project.name})`).replaceAll('../', '');
  return project
    .documents()
    .filter(isInlineDocument)
    .map((text, index) => {
      const path = join(workspace.cwd, `<document ${index + 1} in ${owner}>`);
      return new InputFile(workspace, workspace.files, path, Buffer.from(text));
    });
}
