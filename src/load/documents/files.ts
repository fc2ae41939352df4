import { join, resolve } from 'node:path';
import { defineCode } from '../../core/codes.js';
import { uniqueBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { type Finding, formatPlace, type Place } from '../../core/finding.js';
import { listWords, oneLine, plural } from '../../core/text.js';
import { OTHER_LANGUAGE_EXTENSIONS } from '../../documents/extract/languages.js';
import type { Documents } from '../../documents/model.js';
import type { Unchecked } from '../../documents/unchecked.js';
import {
  COMPONENT_EXTENSIONS,
  GRAPHQL_EXTENSIONS,
  hasExtension,
  SCRIPT_EXTENSIONS,
} from '../files/extensions.js';
import { InputFile } from '../files/input-file.js';
import { type Match, type MatchOptions, matchFiles } from '../files/match.js';
import { splitNegations } from '../pointer.js';
import type { Workspace } from '../workspace.js';
import { examineAsides } from './asides.js';
import { judgeFile, judgeUnnamedLog } from './json-files.js';

/** Files, folders, globs, `git:REF:PATH` or `-`. A JSON file is a persisted-query manifest, and JSON Lines a request log. */
export type DocumentSource = string | readonly string[];

/** The files that documents are to be read from. */
export interface DocumentFiles {
  files: InputFile[];
  /** What was searched, for messages. */
  patterns: readonly string[];
  /** They were named, so they may be only a part of their project. */
  areNamed: boolean;
  /** What each pattern found, before `--ignore` applies. */
  matches?: readonly PatternMatch[];
  /** What the search met and could not look into. */
  unchecked?: readonly Unchecked[];
}

export const emptyPath = defineCode('empty-path', 'warning', 'A path or glob for documents gives none.');

const LOG_EXTENSIONS = ['.jsonl', '.ndjson'];
const EXTENSIONS = [
  ...GRAPHQL_EXTENSIONS,
  ...SCRIPT_EXTENSIONS,
  ...COMPONENT_EXTENSIONS,
  ...OTHER_LANGUAGE_EXTENSIONS,
  ...LOG_EXTENSIONS,
];

/** A document that was given as text. */
export function inlineFile(workspace: Workspace, text: string): InputFile {
  const path = join(workspace.cwd, '<inline>');
  return new InputFile(workspace, workspace.files, path, Buffer.from(text));
}

export const isRequestLog = ({ path }: InputFile): boolean => hasExtension(path, LOG_EXTENSIONS);

export async function readLogsAmong(files: readonly InputFile[]): Promise<Documents[]> {
  const logs: Documents[] = [];
  for (const file of files.filter(isRequestLog)) {
    const { readRequestLog } = await import('./request-log.js');
    logs.push(await readRequestLog(file));
  }
  return logs;
}

export type SearchOptions = Omit<MatchOptions, 'extensions' | 'onUnread' | 'asideExtensions'> & {
  /** Look into the JSON files of each folder too. */
  findsManifests?: boolean;
};

/** What one pattern found. */
export interface PatternMatch extends Match {
  pattern: string;
  /** The persisted-query manifests that lie among its files, and that no pattern names. */
  manifests?: InputFile[];
}

/** Among source code, a JSON Lines file is more likely test data. A path that finds nothing else was named for its logs. */
function namedLogsOf({ pattern, files }: PatternMatch): InputFile[] {
  const logs = files.filter(isRequestLog);
  return logs.length === files.length || /[.{,](?:nd)?json[^/]*$/i.test(pattern) ? logs : [];
}

/** Adds to each match those of its asides that it stands for after all, and returns the hidden ones that hold GraphQL. */
async function takeAsides(workspace: Workspace, matches: readonly PatternMatch[]): Promise<Unchecked[]> {
  if (!matches.some(({ asides }) => asides?.length)) return [];
  const taken = new Set(matches.flatMap(({ files }) => files.map(({ label }) => label)));
  const unchecked: Unchecked[] = [];
  for (const match of matches) {
    const others = (match.asides ?? []).filter(({ label }) => !taken.has(label));
    const found = await examineAsides(withoutOutputs(workspace, others, workspace.options.outputs));
    // A path that finds nothing else was named for its manifests.
    const areMeant = match.files.length + found.pages.length === 0;
    match.files = [...match.files, ...found.pages, ...(areMeant ? found.manifests : [])];
    match.manifests = areMeant ? [] : found.manifests;
    match.isEmpty &&= match.files.length === 0;
    for (const each of found.unchecked) unchecked.push(each);
  }
  return unchecked;
}

/** The files that may hold documents among those that the patterns match, and what could not be looked into. */
export async function searchDocumentFiles(
  workspace: Workspace,
  patterns: readonly string[],
  { base, ignore = [], mayBeMissing, findsManifests }: SearchOptions = {},
): Promise<Required<Pick<DocumentFiles, 'files' | 'matches' | 'unchecked'>>> {
  const { wanted, unwanted } = splitNegations(patterns);
  const unchecked: Unchecked[] = [];
  const onUnread = (finding: Finding): void => void unchecked.push({ finding, hidesAnything: true });
  const asideExtensions = findsManifests ? ['.mdx', '.json'] : ['.mdx'];
  const options = {
    extensions: EXTENSIONS,
    asideExtensions,
    base,
    ignore: [...ignore, ...unwanted],
    mayBeMissing,
    onUnread,
  };
  const matches: PatternMatch[] = [];
  for (const pattern of wanted) matches.push({ ...(await matchFiles(workspace, pattern, options)), pattern });
  const named = new Set(matches.flatMap(namedLogsOf).map(({ label }) => label));
  for (const match of matches.filter(({ kind }) => kind !== 'file')) {
    const kept: InputFile[] = [];
    for (const file of match.files) {
      const verdict =
        isRequestLog(file) && !named.has(file.label) ? await judgeUnnamedLog(file) : judgeFile(file);
      if (verdict === 'read') kept.push(file);
      else if (verdict !== 'other') unchecked.push(verdict);
    }
    match.files = kept;
  }
  const hidden = await takeAsides(workspace, matches);
  const files = uniqueBy(
    matches.flatMap((match) => match.files),
    ({ label }) => label,
  );
  return {
    files: withoutOutputs(workspace, files, workspace.options.outputs),
    matches,
    unchecked: uniqueBy([...unchecked, ...hidden], ({ finding }) => formatPlace(finding)),
  };
}

/** Only the files of `searchDocumentFiles`, for a caller that does not check them. */
export async function matchDocumentFiles(
  workspace: Workspace,
  patterns: readonly string[],
  options?: SearchOptions,
): Promise<InputFile[]> {
  return (await searchDocumentFiles(workspace, patterns, options)).files;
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

/** A path that gives no document. `place` is that of the config that lists it. */
export function uncheckedPath(pattern: string, place?: Place, advice?: string): Unchecked {
  const finding = emptyPath({
    message: `${oneLine(pattern)} gives no document, so nothing of it is checked.`,
    help:
      advice ??
      'Correct the path, or remove it. If templates have a tag other than gql or graphql, name it with --tag.',
    ...place,
  });
  // A config often lists every extension that a project might come to use.
  return { finding, hidesAnything: place === undefined };
}

/** What is found, less what these globs leave out. */
export async function withoutIgnoredFinds<Found extends Pick<DocumentFiles, 'files' | 'unchecked'>>(
  workspace: Workspace,
  found: Found,
  ignore: readonly string[] = [],
): Promise<Found> {
  if (ignore.length === 0) return found;
  const { compileExclusions } = await import('../files/globs.js');
  const isIgnored = compileExclusions(ignore, workspace.cwd, workspace.files);
  return {
    ...found,
    files: found.files.filter(({ absolutePath }) => !isIgnored(absolutePath)),
    unchecked: found.unchecked?.filter(
      ({ finding }) => !isIgnored(resolve(workspace.cwd, finding.file ?? '')),
    ),
  };
}

/** These patterns start from the working folder, wherever the graphql-config is. */
export async function withoutIgnored(
  workspace: Workspace,
  files: InputFile[],
  ignore?: readonly string[],
): Promise<InputFile[]> {
  return (await withoutIgnoredFinds(workspace, { files }, ignore)).files;
}

export function explainNoDocuments({
  patterns,
  files,
  unchecked = [],
}: Omit<DocumentFiles, 'areNamed'>): GqltError {
  const findings = unchecked.map(({ finding }) => finding).filter(({ code }) => code !== emptyPath.code);
  const where = listWords(patterns.map((pattern) => (pattern === '.' ? 'this folder' : pattern)));
  if (files.length === 0) {
    return new GqltError(`No documents were found in ${where}: no file there could hold one.`, {
      help: 'Check the path, and what --ignore, .gitignore and the graphql-config leave out. An output file is not read.',
      findings,
    });
  }
  return new GqltError(
    `No documents were found in ${where}: ${plural(files.length, 'file')} read, and no operation or fragment seen.`,
    {
      help: 'Check the path. If templates have a tag other than gql or graphql, name it with --tag.',
      findings,
    },
  );
}
