import { join } from 'node:path';
import { uniqueBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { listWords, plural } from '../../core/text.js';
import { MANIFEST_FORMAT } from '../../documents/extract/manifest.js';
import type { Documents } from '../../documents/model.js';
import { readDocuments } from '../../documents/resolve/index.js';
import type { ReadingMemory } from '../../documents/resolve/input.js';
import type { ProjectConfig } from '../config/project.js';
import { DiskTree } from '../files/disk-tree.js';
import { GRAPHQL_EXTENSIONS, hasExtension, SCRIPT_EXTENSIONS } from '../files/extensions.js';
import { InputFile } from '../files/input-file.js';
import { matchFiles } from '../files/match.js';
import { splitNegations } from '../pointer.js';
import type { Workspace } from '../workspace.js';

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
  memory?: ReadingMemory;
}

/** The files that documents are to be read from. */
export interface DocumentFiles {
  files: InputFile[];
  /** What was searched, for messages. */
  patterns: readonly string[];
  /** They were named, so they may be only a part of their project. */
  areNamed: boolean;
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
  const found = await findDocumentFiles(workspace, source, options);
  const documents = await readDocumentFiles(workspace, found, options);
  if (documents.fileCount === 0) throw explainNoDocuments(found);
  return documents;
}

export async function findDocumentFiles(
  workspace: Workspace,
  source: DocumentSource | undefined,
  { inline, ignore = [], project: chosen }: LoadDocumentsOptions,
): Promise<DocumentFiles> {
  const paths = [source ?? []].flat();
  if (paths.length > 0 || inline !== undefined) {
    const files = await withoutIgnored(
      workspace,
      await matchAll(workspace, paths, workspace.cwd, []),
      ignore,
    );
    if (inline === undefined) return { files, patterns: paths, areNamed: true };
    return {
      files: [inlineFile(workspace, inline), ...files],
      patterns: ['the text', ...paths],
      areNamed: true,
    };
  }
  const project = chosen ?? (await workspace.project());
  const configured = project?.documents() ?? [];
  const patterns = configured.length > 0 ? configured : ['.'];
  const matched = await matchAll(
    workspace,
    patterns,
    project?.folder ?? workspace.cwd,
    project?.exclude() ?? [],
  );
  return { files: await withoutIgnored(workspace, matched, ignore), patterns, areNamed: false };
}

export async function readDocumentFiles(
  workspace: Workspace,
  { files, areNamed }: DocumentFiles,
  options: LoadDocumentsOptions,
): Promise<Documents> {
  await workspace.progress(`Reading ${plural(files.length, 'file')}`);
  // Today's fragments say nothing about the documents of another revision.
  const isPart = areNamed && files.every(({ revision }) => revision === undefined);
  const elsewhere = isPart ? () => restOfProject(workspace, files, options) : undefined;
  return readDocuments(files, { tags: options.tags, memory: options.memory, elsewhere });
}

/** The documents of the projects that some files belong to. Text that is no file belongs to them all. */
async function restOfProject(
  workspace: Workspace,
  files: readonly InputFile[],
  { project, ignore = [] }: LoadDocumentsOptions,
): Promise<InputFile[]> {
  const labels = new Set(files.map(({ label }) => label));
  const isText = labels.has('<inline>') || labels.has('<stdin>');
  const rest: InputFile[][] = [];
  try {
    for (const each of project ? [project] : await workspace.projects()) {
      const members = await matchAll(workspace, each.documents(), each.folder, each.exclude());
      if (isText || members.some(({ label }) => labels.has(label))) rest.push(members);
    }
  } catch (error) {
    // The paths were named, so a config that cannot be read must not stop the job.
    if (!(error instanceof GqltError)) throw error;
    workspace.debug(`Not looking for fragments in the rest of the project: ${error.message}`);
  }
  return withoutIgnored(workspace, rest.flat(), ignore);
}

function inlineFile(workspace: Workspace, text: string): InputFile {
  const path = join(workspace.cwd, '<inline>');
  return new InputFile(workspace, new DiskTree(workspace), path, Buffer.from(text));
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
  for (const pattern of wanted) {
    const { kind, files } = await matchFiles(workspace, pattern, options);
    const isStrayJson = (file: InputFile): boolean =>
      hasExtension(file.path, ['.json']) && !file.readBytes().includes(MANIFEST_FORMAT);
    matches.push(kind === 'glob' ? files.filter((file) => !isStrayJson(file)) : files);
  }
  return uniqueBy(matches.flat(), ({ label }) => label);
}

/** These patterns start from the working folder, wherever the graphql-config is. */
async function withoutIgnored(
  workspace: Workspace,
  files: InputFile[],
  ignore: readonly string[],
): Promise<InputFile[]> {
  if (ignore.length === 0) return files;
  const { compileExclusions } = await import('../files/globs.js');
  const isIgnored = compileExclusions(ignore, workspace.cwd);
  return files.filter(({ absolutePath }) => !isIgnored(absolutePath));
}

export function explainNoDocuments({ patterns, files }: Omit<DocumentFiles, 'areNamed'>): GqltError {
  const where = listWords(patterns.map((pattern) => (pattern === '.' ? 'this folder' : pattern)));
  if (files.length === 0) {
    return new GqltError(`No documents were found in ${where}: no file there could hold one.`, {
      help: 'Check the path, and what --ignore, .gitignore and the graphql-config leave out.',
    });
  }
  return new GqltError(
    `No documents were found in ${where}: ${plural(files.length, 'file')} read, and no operation or fragment seen.`,
    { help: 'Check the path. If templates have a tag other than gql or graphql, name it with --tag.' },
  );
}
