import { basename } from 'node:path';
import { GqltError } from '../core/errors.js';
import { listWords } from '../core/text.js';
import { GRAPHQL_EXTENSIONS, hasExtension } from '../load/files/extensions.js';
import type { InputFile } from '../load/files/input-file.js';
import { matchFiles } from '../load/files/match.js';
import { foldersUpFrom, repositoryRootOf } from '../load/files/paths.js';
import type { Workspace } from '../load/workspace.js';
import { commonFolderOf, isAtOrInside } from './config-names.js';

const COMMENT_OR_STRING = /#.*|"""[\s\S]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?/g;
const NAMED_TYPE = /(?<=^|[\s;])(?:type|interface|input|enum|union)\s+(\w+)/g;

/** The start of each definition, with what is between braces or parentheses left out. */
function headingsIn(text: string): string {
  let depth = 0;
  let headings = '';
  for (const piece of text.replace(COMMENT_OR_STRING, ' ').split(/([{}()])/)) {
    if (piece === '{' || piece === '(') depth += 1;
    else if (piece === '}' || piece === ')') depth -= 1;
    else if (depth === 0) headings += `${piece};`;
  }
  return headings;
}

/** What a file is to a schema, as far as that shows without parsing it. */
interface SchemaFile {
  file: InputFile;
  /**
   * `whole` is an introspection result, `root` has the query type or names it, and `types` has other object types. An
   * `addition`, such as Apollo Kotlin's `extra.graphqls`, cannot be a schema by itself.
   */
  role: 'whole' | 'root' | 'types' | 'addition';
  /** The types that it defines. */
  names: string[];
}

function describeSdl(file: InputFile, text: string): SchemaFile | undefined {
  const headings = headingsIn(text).replace(
    /(?<=^|;)\s*(?:query|mutation|subscription|fragment)\b[^;]*/g,
    '',
  );
  const defined = headings.replace(/\bextend\s+\w+/g, ' ');
  const names = Array.from(defined.matchAll(NAMED_TYPE), ([, name = '']) => name);
  const hasSchemaDefinition = /(?:^|[\s;])schema\s*[;@]/.test(defined);
  // A query type of another name rules out a `Query` in another file.
  if (hasSchemaDefinition && !names.includes('Query') && !/\bquery\s*:\s*Query\b/.test(text))
    names.push('Query');
  if (hasSchemaDefinition || names.includes('Query')) return { file, role: 'root', names };
  if (defined !== headings) return { file, role: 'addition', names };
  if (/(?:^|[\s;])(?:type|interface)\s+\w/.test(defined)) return { file, role: 'types', names };
  const addsAnything = names.length > 0 || /(?:^|[\s;])(?:directive\s*@|scalar\s+\w)/.test(defined);
  return addsAnything ? { file, role: 'addition', names } : undefined;
}

function describe(file: InputFile): SchemaFile | undefined {
  const name = basename(file.path);
  // Hasura keeps the types of its actions there, and they are a small part of the schema that it serves.
  if (name === 'actions.graphql' && file.sibling('actions.yaml')) return undefined;
  if (!hasExtension(name, ['.json'])) return describeSdl(file, file.decode().file.text);
  const isIntrospection =
    /schema|introspection/i.test(name) && /"__schema"\s*:/.test(file.decode().file.text);
  return isIntrospection ? { file, role: 'whole', names: [] } : undefined;
}

/** Files are the parts of one schema if one has its root, and no two define the same type. */
function areParts(files: readonly SchemaFile[]): boolean {
  const roles = files.map(({ role }) => role);
  const names = files.flatMap((each) => [...new Set(each.names)]);
  return roles.includes('root') && !roles.includes('whole') && new Set(names).size === names.length;
}

/** The files of the one schema under a folder, or else the files that each could be a schema. */
async function searchSchema(
  workspace: Workspace,
  folder: string,
): Promise<{ parts: InputFile[]; candidates: InputFile[]; hasRoot: boolean }> {
  // The search for documents reports the links and submodules that cannot be entered.
  const { files } = await matchFiles(workspace, folder, {
    extensions: [...GRAPHQL_EXTENSIONS, '.json'],
    onUnread: () => undefined,
  });
  const found = files.flatMap((file) => describe(file) ?? []);
  const withRole = (...roles: SchemaFile['role'][]): InputFile[] =>
    found.filter(({ role }) => roles.includes(role)).map(({ file }) => file);
  const schemas = withRole('whole', 'root', 'types');
  const rooted = withRole('whole', 'root');
  const hasRoot = rooted.length > 0;
  if (schemas.length === 1 || areParts(found))
    return { parts: [...schemas, ...withRole('addition')], candidates: [], hasRoot };
  return { parts: [], candidates: rooted.length > 1 ? rooted : schemas, hasRoot };
}

/** The files of the one schema under a folder. Several schemas are an error that lists them. */
export async function findLoneSchema(workspace: Workspace, folder: string): Promise<InputFile[]> {
  const { parts, candidates } = await searchSchema(workspace, folder);
  const paths = candidates.map(({ path }) => path);
  if (paths.length === 0) return parts;
  throw new GqltError(`No schema was named, and several files could be it: ${listWords(paths)}.`, {
    help: `Name the schema, such as ${paths[0]}, or the folder of files that make one together. If each belongs to another app, run gqlt in that app's folder, or give each a project in a graphql-config.`,
  });
}

/** The same where another schema is at hand, so that a file of an app's local types must not be taken for one. */
export async function findRootedSchema(workspace: Workspace, folder: string): Promise<InputFile[]> {
  const { parts, hasRoot } = await searchSchema(workspace, folder);
  return hasRoot ? parts : [];
}

/**
 * The file or folder to suggest for `--schema`: the one schema under a folder, or else under the nearest folder above
 * that has any. A web app often lies beside its server.
 */
export async function suggestSchema(workspace: Workspace, start: string): Promise<string | undefined> {
  const top = repositoryRootOf(start) ?? workspace.cwd;
  for (const folder of foldersUpFrom(start)) {
    if (folder !== start && !isAtOrInside(folder, top)) break;
    const { parts, hasRoot } = await searchSchema(workspace, folder);
    if (!hasRoot) continue;
    const paths = parts.map(({ absolutePath }) => absolutePath);
    return parts.length <= 1 ? parts[0]?.path : workspace.display(commonFolderOf(paths, folder));
  }
  return undefined;
}
