import { GqltError } from '../core/errors.js';
import { listWords } from '../core/text.js';
import { GRAPHQL_EXTENSIONS, hasExtension } from '../load/files/extensions.js';
import type { InputFile } from '../load/files/input-file.js';
import { matchFiles } from '../load/files/match.js';
import type { Workspace } from '../load/workspace.js';

const COMMENT_OR_STRING = /#.*|"""[\s\S]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?/g;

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

/** A file that extends types and has no root of its own, as Apollo Kotlin's `extra.graphqls`, adds to a schema. */
function roleOf(file: InputFile): 'schema' | 'addition' | undefined {
  const isJson = hasExtension(file.path, ['.json']);
  if (isJson && !/schema|introspection/i.test(file.path.slice(file.path.lastIndexOf('/') + 1)))
    return undefined;
  const { text } = file.decode().file;
  if (isJson) return /"__schema"\s*:/.test(text) ? 'schema' : undefined;
  const headings = headingsIn(text);
  const defined = headings.replace(/\bextend\s+\w+/g, ' ');
  if (/(?:^|[\s;])(?:type\s+Query\b|schema\s*[;@])/.test(defined)) return 'schema';
  if (defined !== headings) return 'addition';
  if (
    /(?:^|[\s;])(?:type|interface)\s+\w/.test(
      defined.replace(/\b(?:query|mutation|subscription|fragment)\s[^;]*/g, ''),
    )
  )
    return 'schema';
  return /(?:^|[\s;])(?:directive\s*@|scalar\s+\w)/.test(defined) ? 'addition' : undefined;
}

/** The one schema file under a folder, then the files that add to it. Several are an error that lists them. */
export async function findLoneSchema(workspace: Workspace, folder: string): Promise<InputFile[]> {
  // The search for documents reports the links and submodules that cannot be entered.
  const { files } = await matchFiles(workspace, folder, {
    extensions: [...GRAPHQL_EXTENSIONS, '.json'],
    onUnread: () => undefined,
  });
  const roles = files.map(roleOf);
  const schemas = files.filter((_, index) => roles[index] === 'schema');
  const [first, second] = schemas;
  if (!first) return [];
  if (!second) return [first, ...files.filter((_, index) => roles[index] === 'addition')];
  throw new GqltError(
    `No schema was named, and several files could be it: ${listWords(schemas.map(({ path }) => path))}.`,
    {
      help: `Name the schema, such as ${first.path}, or the folder of files that make one together. A graphql-config can name one for each part of the repository.`,
    },
  );
}
