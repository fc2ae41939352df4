import { extname, posix, resolve } from 'node:path';
import { maskAddress } from '../core/addresses.js';
import { GqltError } from '../core/errors.js';
import { withSlashes } from '../load/files/paths.js';
import { isInlineSdl, isUrl, type SchemaPointer, splitNegations } from '../load/pointer.js';
import type { Workspace } from '../load/workspace.js';
import { isAtOrInside, isInside } from './config-names.js';
import type { Member } from './index.js';
import { isInlineDocument } from './inline-documents.js';
import type { Project, Share } from './model.js';

const USUAL_EXTENSIONS = ['graphql', 'gql', 'ts', 'tsx', 'js', 'jsx'];

/** One project as a graphql-config in the working folder has it. */
export interface ProjectEntry {
  schema: unknown;
  documents?: unknown;
  exclude?: unknown;
  extensions?: { gqlt: Record<string, unknown> };
}

const oneOrList = (items: readonly unknown[]): unknown => (items.length > 1 ? items : items[0]);

/** A path or a glob as it is written from the working folder. */
function fromHere(workspace: Workspace, pattern: string, base: string): string {
  const [, prefix = '', path = ''] = /^(!(?!\()|module:|git:[^:]+:)?(.*)$/s.exec(pattern) ?? [];
  return prefix + workspace.display(resolve(base, path));
}

/** The file is likely to be committed, so each header is written as a variable, and no credential at all. */
function sourceOf(workspace: Workspace, pointer: SchemaPointer): unknown {
  const { source, unexpanded, written, base = workspace.cwd, headers = {} } = pointer;
  if (isInlineSdl(pointer)) return source;
  const text = unexpanded ?? written ?? source;
  if (!isUrl(source)) return fromHere(workspace, written ?? source, base);
  if (maskAddress(source) !== source && text === source) {
    throw new GqltError(`${source} may hold a credential, so it is not written to a file.`, {
      help: 'Leave the credentials and the query out, and add them to the config as variables.',
    });
  }
  const variables = Object.keys(headers).map((name) => [
    name,
    `\${${name.toUpperCase().replace(/\W/g, '_')}}`,
  ]);
  return variables.length > 0 ? { [text]: { headers: Object.fromEntries(variables) } } : text;
}

/** A glob for each folder under the project's own that holds documents, which other tools can read too. */
function globsFor(holders: readonly string[], root: string): string[] {
  const extensions = new Set([...USUAL_EXTENSIONS, ...holders.map((path) => extname(path).slice(1))]);
  const globs = holders.map((path) => {
    const [first = '', ...rest] = posix.relative(root, path).split('/');
    return rest.length > 0 ? posix.join(root, first, `**/*.{${[...extensions].join(',')}}`) : path;
  });
  return [...new Set(globs)];
}

async function documentsOf(workspace: Workspace, { share, loaded, hasDocuments }: Member): Promise<string[]> {
  const { project, files } = share;
  if (!hasDocuments) return [];
  if (files.areNamed) return files.patterns.map(withSlashes);
  const listed = project.documents();
  const isNarrowed = project.narrow !== undefined;
  if (listed.length > 0 && !isNarrowed)
    return listed.map((entry) =>
      isInlineDocument(entry) ? entry : fromHere(workspace, entry, project.root),
    );
  const { operations, fragments } = await loaded.allDocuments();
  const holders = [...new Set([...operations, ...fragments].flatMap(({ place }) => place.file ?? []))].sort();
  return isNarrowed ? holders : globsFor(holders, workspace.display(project.root));
}

/** In `exclude`, a pattern with no slash is for any depth, so each is written with one. */
function exclusionsOf(workspace: Workspace, project: Project, lost: readonly string[]): string[] {
  const own = project
    .exclude()
    .map((pattern) => fromHere(workspace, pattern.includes('/') ? pattern : `**/${pattern}`, project.root));
  return [...new Set([...own, ...lost])].map((pattern) => (pattern.includes('/') ? pattern : `./${pattern}`));
}

/** What the configs further down have taken from a project. In one config, nothing else would keep it out. */
function lostBy(
  workspace: Workspace,
  { project, elsewhere = [] }: Share,
  members: readonly Member[],
): string[] {
  const listed = new Set(elsewhere.map(({ absolutePath }) => absolutePath));
  return members.flatMap(({ share: { project: other, files, isNearer } }) => {
    const hasTaken =
      isNearer &&
      isInside(other.root, project.root) &&
      files.files.some(({ absolutePath }) => listed.has(absolutePath));
    if (!hasTaken) return [];
    return splitNegations(files.patterns)
      .wanted.filter((pattern) => isAtOrInside(resolve(other.root, pattern), other.root))
      .map((pattern) => fromHere(workspace, pattern, other.root));
  });
}

/** What was found of a project. Its schema is not loaded, so no server is called and no module is run. */
export async function describeProject(
  workspace: Workspace,
  member: Member,
  sources: readonly SchemaPointer[],
  members: readonly Member[],
): Promise<ProjectEntry> {
  const { project } = member.share;
  const { tags, clientSchema } = project.settings();
  const local = clientSchema?.map((source) => fromHere(workspace, source, project.root));
  return {
    schema: oneOrList(sources.map((pointer) => sourceOf(workspace, pointer))),
    documents: oneOrList(await documentsOf(workspace, member)),
    exclude: oneOrList(exclusionsOf(workspace, project, lostBy(workspace, member.share, members))),
    extensions: (tags ?? local) && { gqlt: { tags, clientSchema: local } },
  };
}
