import { GqltError } from '../core/errors.js';
import type { ClientHint } from '../documents/clients/hint.js';
import { GRAPHQL_EXTENSIONS } from '../load/files/extensions.js';
import type { InputFile } from '../load/files/input-file.js';
import { matchFiles } from '../load/files/match.js';
import type { SchemaPointer } from '../load/pointer.js';
import type { Workspace } from '../load/workspace.js';
import { commonFolderOf, foldersToSearch, mayMatch } from './config-names.js';
import type { Project } from './model.js';
import { dependenciesIn } from './package-json.js';
import { houdini } from './tools/houdini.js';
import { configsIn } from './tools/index.js';
import { relay } from './tools/relay.js';

/** What the files around some documents say about their client. */
export interface ClientFacts {
  hint: ClientHint;
  /** The files of its local types and fields. */
  localSchema(): Promise<SchemaPointer[]>;
}

function countListed(project: Project, paths: readonly string[]): number {
  try {
    const patterns = project.documents();
    return paths.filter((path) => patterns.some((pattern) => mayMatch(pattern, project.root, path))).length;
  } catch (error) {
    // A config whose sources are computed still says which client this is.
    if (error instanceof GqltError) return paths.length;
    throw error;
  }
}

/** The project of the nearest Relay or Houdini config that lists the most of these files. */
async function findClientProject(
  workspace: Workspace,
  folders: readonly string[],
  paths: readonly string[],
): Promise<Project | undefined> {
  for (const folder of folders) {
    for await (const { projects } of configsIn(workspace, folder, [relay, houdini])) {
      const counts = projects.map((project) => countListed(project, paths));
      const most = Math.max(...counts);
      if (most > 0 || (projects.length === 1 && paths.length === 0)) return projects[counts.indexOf(most)];
    }
  }
  return undefined;
}

/** A folder of extensions may be empty, or absent from a fresh checkout. */
async function localSchemaOf(workspace: Workspace, project: Project | undefined): Promise<SchemaPointer[]> {
  const pointers: SchemaPointer[] = [];
  for (const pattern of project?.localSchema?.() ?? []) {
    const options = { extensions: GRAPHQL_EXTENSIONS, base: project?.root, mayBeMissing: true };
    // From a path, so that no entry is taken for a URL, a revision or standard input.
    const { files } = await matchFiles(
      workspace,
      /^(?:\w{2,}:|-$)/.test(pattern) ? `./${pattern}` : pattern,
      options,
    );
    const defining = files.filter((file) => /^\s*[^#\s]/m.test(file.decode().file.text));
    pointers.push(...defining.map(({ absolutePath }) => ({ source: absolutePath })));
  }
  return pointers;
}

/** Whichever config names the schema, Relay's and Houdini's own files say which client sends the documents. */
export async function findClientFacts(
  workspace: Workspace,
  project: Project | undefined,
  files: readonly InputFile[],
): Promise<ClientFacts> {
  const paths = files.filter(({ path }) => !path.startsWith('<')).map(({ absolutePath }) => absolutePath);
  const around = [...foldersToSearch({ cwd: commonFolderOf(paths, project?.root ?? workspace.cwd) })];
  const folders = [...new Set([...around, project?.root ?? workspace.cwd])];
  const owner = project?.client ? project : await findClientProject(workspace, folders, paths);
  let packages: string[] = [];
  // One that only says `"type": "module"` does not start a package of its own.
  for (const folder of folders) {
    if (packages.length === 0) packages = dependenciesIn(workspace, folder);
  }
  return {
    hint: { ...(await owner?.client?.()), packages },
    localSchema: () => localSchemaOf(workspace, owner),
  };
}
