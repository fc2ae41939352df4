import { join } from 'node:path';
import { uniqueBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { listWords, plural } from '../../core/text.js';
import { MANIFEST_FORMAT } from '../../documents/extract/manifest.js';
import { GRAPHQL_EXTENSIONS, hasExtension, SCRIPT_EXTENSIONS } from '../files/extensions.js';
import { InputFile } from '../files/input-file.js';
import { type MatchOptions, matchFiles } from '../files/match.js';
import { splitNegations } from '../pointer.js';
import type { Workspace } from '../workspace.js';

/** Files, folders, globs, `git:REF:PATH` or `-`. A JSON file that is named is a persisted-query manifest. */
export type DocumentSource = string | readonly string[];

/** The files that documents are to be read from. */
export interface DocumentFiles {
  files: InputFile[];
  /** What was searched, for messages. */
  patterns: readonly string[];
  /** They were named, so they may be only a part of their project. */
  areNamed: boolean;
}

const EXTENSIONS = [...GRAPHQL_EXTENSIONS, ...SCRIPT_EXTENSIONS, '.vue', '.svelte', '.astro'];

/** A document that was given as text. */
export function inlineFile(workspace: Workspace, text: string): InputFile {
  const path = join(workspace.cwd, '<inline>');
  return new InputFile(workspace, workspace.files, path, Buffer.from(text));
}

/** The files that may hold documents, among those that the patterns match. */
export async function matchDocumentFiles(
  workspace: Workspace,
  patterns: readonly string[],
  { base, ignore = [], mayBeMissing }: Omit<MatchOptions, 'extensions'> = {},
): Promise<InputFile[]> {
  const { wanted, unwanted } = splitNegations(patterns);
  const options = { extensions: EXTENSIONS, base, ignore: [...ignore, ...unwanted], mayBeMissing };
  const matches: InputFile[][] = [];
  for (const pattern of wanted) {
    const { kind, files } = await matchFiles(workspace, pattern, options);
    const isStrayJson = (file: InputFile): boolean =>
      hasExtension(file.path, ['.json']) && !file.readBytes().includes(MANIFEST_FORMAT);
    matches.push(kind === 'glob' ? files.filter((file) => !isStrayJson(file)) : files);
  }
  return withoutOutputs(
    workspace,
    uniqueBy(matches.flat(), ({ label }) => label),
    workspace.options.outputs,
  );
}

/** Leaves out the files that a config has generated, which repeat the documents or hold none. */
export function withoutOutputs(
  workspace: Workspace,
  files: InputFile[],
  outputs: readonly string[] = [],
): InputFile[] {
  const paths = new Set(outputs);
  for (const { absolutePath } of files) {
    if (paths.has(absolutePath)) workspace.options.inputs?.skipped.add(absolutePath);
  }
  return files.filter(({ absolutePath }) => !paths.has(absolutePath));
}

/** These patterns start from the working folder, wherever the graphql-config is. */
export async function withoutIgnored(
  workspace: Workspace,
  files: InputFile[],
  ignore: readonly string[] = [],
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
