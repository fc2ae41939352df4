import { join } from 'node:path';
import { uniqueBy } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { listWords, plural } from '../core/text.js';
import type { Documents } from '../documents/model.js';
import { readDocuments } from '../documents/reading/index.js';
import type { ProjectConfig } from './config/project.js';
import { DiskTree } from './files/disk-tree.js';
import { GRAPHQL_EXTENSIONS, SCRIPT_EXTENSIONS } from './files/extensions.js';
import { InputFile } from './files/input-file.js';
import { matchFiles } from './files/match.js';
import { splitNegations } from './pointer.js';
import type { Workspace } from './workspace.js';

/** Files, folders, globs, `git:REF:PATH` or `-`. A JSON file that is named is a persisted-query manifest. */
export type DocumentSource = string | readonly string[];

/** What every job that reads documents takes. */
export interface DocumentOptions {
  /** Names of template tags and functions that mark GraphQL, besides `gql` and `graphql`. */
  tags?: readonly string[];
  /** Globs for files to leave out. */
  ignore?: readonly string[];
}

export interface LoadDocumentsOptions extends DocumentOptions {
  /** A document given as text. It comes first, and with it no path is needed; its spreads may be the project's. */
  inline?: string;
  /** The project whose documents are meant when no path is named. Default: the workspace's one project. */
  project?: ProjectConfig;
}

const EXTENSIONS = [...GRAPHQL_EXTENSIONS, ...SCRIPT_EXTENSIONS, '.vue', '.svelte', '.astro'];

/**
 * Loads the documents at some paths, or else those of the graphql-config, or else those in the working folder.
 * Finding none is an error. What is wrong inside a document is not: see the result's `findings`.
 */
export async function loadDocuments(
  workspace: Workspace,
  source: DocumentSource | undefined,
  options: LoadDocumentsOptions = {},
): Promise<Documents> {
  const paths = typeof source === 'string' ? [source] : (source ?? []);
  const { inline, tags, ignore = [] } = options;
  const isNamed = paths.length > 0 || inline !== undefined;
  const project = isNamed ? undefined : (options.project ?? (await workspace.project()));
  const configured = project?.documents() ?? [];
  const patterns = isNamed ? paths : configured.length > 0 ? configured : ['.'];

  const matched =
    project && configured.length > 0
      ? await matchProject(workspace, project)
      : await matchAll(workspace, patterns, workspace.cwd, []);
  const files = await withoutIgnored(workspace, matched, ignore);
  if (inline !== undefined) files.unshift(inlineFile(workspace, inline));

  await workspace.progress(`Reading ${plural(files.length, 'file')}`);
  const elsewhere = async (): Promise<InputFile[]> => {
    // Today's fragments say nothing about the documents of another revision.
    if (!isNamed || files.some(({ revision }) => revision !== undefined)) return [];
    const projects = options.project ? [options.project] : await workspace.projects();
    const others: InputFile[][] = [];
    for (const each of projects) others.push(await matchProject(workspace, each));
    return withoutIgnored(workspace, others.flat(), ignore);
  };
  const documents = await readDocuments(files, { tags, elsewhere });
  if (documents.fileCount === 0)
    throw explainNoDocuments(inline === undefined ? patterns : ['the text'], files);
  return documents;
}

function inlineFile(workspace: Workspace, text: string): InputFile {
  const path = join(workspace.cwd, '<inline>');
  return new InputFile(workspace, new DiskTree(workspace), path, Buffer.from(text));
}

function matchProject(workspace: Workspace, project: ProjectConfig): Promise<InputFile[]> {
  return matchAll(workspace, project.documents(), project.folder, project.exclude());
}

async function matchAll(
  workspace: Workspace,
  patterns: readonly string[],
  base: string,
  excluded: readonly string[],
): Promise<InputFile[]> {
  const { wanted, unwanted } = splitNegations(patterns);
  const options = { extensions: EXTENSIONS, base, ignore: [...excluded, ...unwanted] };
  const matches: InputFile[][] = [];
  for (const pattern of wanted) matches.push((await matchFiles(workspace, pattern, options)).files);
  return uniqueBy(matches.flat(), ({ label }) => label);
}

/** These patterns start from the working folder, wherever the graphql-config is. */
async function withoutIgnored(
  workspace: Workspace,
  files: InputFile[],
  ignore: readonly string[],
): Promise<InputFile[]> {
  if (ignore.length === 0) return files;
  const { compileExclusions } = await import('./files/globs.js');
  const isIgnored = compileExclusions(ignore, workspace.cwd);
  return files.filter(({ absolutePath }) => !isIgnored(absolutePath));
}

function explainNoDocuments(patterns: readonly string[], files: readonly InputFile[]): GqltError {
  const where = listWords(patterns.map((pattern) => (pattern === '.' ? 'this folder' : pattern)));
  if (files.length === 0) {
    return new GqltError(`No documents were found in ${where}: no file there could hold one.`, {
      help: 'Check the path, and what --ignore, .gitignore and the graphql-config leave out.',
    });
  }
  return new GqltError(
    `No documents were found in ${where}: no operation or fragment is in ${plural(files.length, 'file')} read.`,
    { help: 'Check the path. If templates have a tag other than gql or graphql, name it with --tag.' },
  );
}
