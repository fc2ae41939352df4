import { defineCode } from '../core/codes.js';
import { groupBy } from '../core/collections.js';
import { searchableText } from '../core/decode.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import { holdsOnlyTypeDefinitions, syntaxError } from '../documents/extract/document.js';
import { isGenerated } from '../documents/extract/generated.js';
import { languageOf } from '../documents/extract/languages.js';
import type { Definition } from '../documents/model.js';
import { GRAPHQL_EXTENSIONS, hasExtension, SCRIPT_EXTENSIONS } from '../load/files/extensions.js';
import { compileExclusions } from '../load/files/globs.js';
import type { InputFile } from '../load/files/input-file.js';
import { splitNegations } from '../load/pointer.js';
import type { Workspace } from '../load/workspace.js';
import { isInside } from './config-names.js';
import { LoadedProject } from './loaded.js';
import { type Project, projectOf, type Share } from './model.js';
import type { ProjectRequest } from './request.js';

export const uncoveredDocuments = defineCode(
  'uncovered-documents',
  'warning',
  'Some files hold documents, and no project lists them, so they are not checked.',
);

/** Nobody writes a script whose first line is this long. */
const BUNDLE_LINE_LENGTH = 2000;

function isBundle(file: InputFile): boolean {
  if (!hasExtension(file.path, ['.js', '.mjs', '.cjs'])) return false;
  const start = file.decode().file.text.slice(0, BUNDLE_LINE_LENGTH);
  return start.length === BUNDLE_LINE_LENGTH && !start.includes('\n');
}

const DEFINITION_START =
  /\b(?:query|mutation|subscription)(?:\s+\w+\s*[({@]|\s*\{|\s*\(\s*\$)|\bfragment\s+\w+\s+on\b|(?:gql|graphql)[\s*/(]*`\s*(?:#graphql\s*)?\{/i;

/** A description may show an example of a query. */
const BLOCK_STRING = /(?<!\\)"""[\s\S]*?(?<!\\)"""/g;

const SCRATCH_BYTES = 256 * 1024;

/** Most of a repository is a schema or code with no document in it, and a search of its text spares parsing that. */
function mayHoldDocuments(file: InputFile, scratch: Buffer): boolean {
  const { path } = file;
  if (hasExtension(path, SCRIPT_EXTENSIONS))
    return !isGenerated(path, '') && DEFINITION_START.test(searchableText(file.readBytes(scratch)));
  if (hasExtension(path, GRAPHQL_EXTENSIONS))
    return !holdsOnlyTypeDefinitions(searchableText(file.readBytes(scratch)).replace(BLOCK_STRING, ''));
  return languageOf(path) === undefined;
}

/** The definitions of some files, by path. A file whose documents do not parse has none. */
export type Holders = ReadonlyMap<string, readonly Definition[]>;

/**
 * Those of some files that hold operations or fragments, or a document that does not parse. Generated files and bundles
 * only repeat others.
 */
export async function holdersAmong(
  workspace: Workspace,
  { tags }: ProjectRequest,
  candidates: readonly InputFile[],
): Promise<Holders> {
  const scratch = Buffer.allocUnsafe(SCRATCH_BYTES);
  const files = candidates.filter((file) => mayHoldDocuments(file, scratch));
  if (files.length === 0) return new Map();
  const project = projectOf({ root: workspace.cwd, origin: 'folder' });
  const loaded = new LoadedProject(
    workspace,
    { tags },
    { project, files: { files, patterns: [], areNamed: false } },
  );
  const { operations, fragments, findings } = await loaded.documentsIfAny();
  const written = [...operations, ...fragments].filter(({ generated }) => !generated);
  const holders = groupBy(written, ({ place }) => place.file);
  const broken = new Set(findings.filter(({ code }) => code === syntaxError.code).map(({ file }) => file));
  const isHolder = (file: InputFile): boolean =>
    holders.has(file.path) || (broken.has(file.path) && !isGenerated(file.path, file.decode().file.text));
  const found = files.filter((file) => isHolder(file) && !isBundle(file));
  return new Map(found.map(({ path }) => [path, holders.get(path) ?? []]));
}

/** What a project's `exclude` and `!patterns` match was left out on purpose. */
export function exclusionOf(project: Project): (path: string) => boolean {
  try {
    const { unwanted } = splitNegations(project.documents());
    const patterns = [...project.exclude(), ...unwanted];
    if (patterns.length === 0) return () => false;
    const isExcluded = compileExclusions(patterns, project.root);
    return (path) => isInside(path, project.root) && isExcluded(path);
  } catch (error) {
    if (error instanceof GqltError) return () => false;
    throw error;
  }
}

/** Those of some files that no project lists or excludes. */
export function unlistedAmong(
  files: readonly InputFile[],
  members: readonly { share: Share }[],
): InputFile[] {
  const listed = new Set(
    members.flatMap(({ share }) => share.files.files.map(({ absolutePath }) => absolutePath)),
  );
  const exclusions = members.map(({ share }) => exclusionOf(share.project));
  const isCovered = (path: string): boolean =>
    listed.has(path) || exclusions.some((isExcluded) => isExcluded(path));
  return files.filter(({ absolutePath }) => !isCovered(absolutePath));
}

/** One warning for them all, if there are any. */
export function uncoveredWarning(paths: readonly string[]): Finding | undefined {
  if (paths.length === 0) return undefined;
  return uncoveredDocuments({
    message: `No project lists ${plural(paths.length, 'file')} with documents: ${listWords(paths, 'and', 5)}.`,
    help: 'Add them to the `documents` of a config, or check them with --schema.',
    file: paths[0],
  });
}
