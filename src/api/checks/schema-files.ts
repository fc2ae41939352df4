// The files behind a schema's sources, and what git knows of them.
import { resolve } from 'node:path';
import { listWords } from '../../core/text.js';
import { ignoredAmong } from '../../load/base/index.js';
import { GRAPHQL_EXTENSIONS, SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import type { InputFile } from '../../load/files/input-file.js';
import { matchFiles } from '../../load/files/match.js';
import { repositoryRootOf } from '../../load/files/paths.js';
import { isInlineSdl, isUrl, MODULE_PREFIX, type SchemaPointer, splitNegations } from '../../load/pointer.js';
import type { Source } from '../../load/schema/parts.js';
import type { Workspace } from '../../load/workspace.js';
import { isAtOrInside, startOf } from '../../project/config-names.js';

/** Why a schema has no older version. */
export interface NoBaseline {
  reason: string;
  help?: string | undefined;
  /** `base`: the history is not there to read. `schema`: the base has the schema, and it cannot be had. */
  fault?: 'base' | 'schema';
}

const MATCHING = {
  extensions: GRAPHQL_EXTENSIONS,
  globExtensions: [...GRAPHQL_EXTENSIONS, ...SCRIPT_EXTENSIONS],
  mayBeMissing: true,
};

export const isPointer = (source: Source): source is SchemaPointer => 'source' in source;
export const isPath = (pointer: SchemaPointer): boolean =>
  !isInlineSdl(pointer) && !/^!(?!\()/.test(pointer.source);

export const listFiles = (files: readonly InputFile[]): string =>
  listWords(
    files.map(({ path }) => path),
    'and',
    3,
  );

/** Git has no older version of these, and reading them twice would compare a schema with itself. */
export function whyNotInGit(sources: readonly Source[]): NoBaseline | undefined {
  const help =
    'Save it with `gqlt introspect -o schema.graphql`, commit that file, and name it as the schema.';
  const texts = sources.filter(isPointer).map(({ source }) => source);
  if (texts.some(isUrl)) return { reason: 'The schema comes from a URL, so git has no older version.', help };
  // This schema is the repository's own, so any change here can break it.
  if (texts.some((text) => text.startsWith(MODULE_PREFIX))) {
    const reason = 'The schema is built by code, and gqlt does not run the code of the base.';
    return { reason, help: `${help} To do without the diff, add \`--skip diff\`.`, fault: 'schema' };
  }
  if (
    texts.length < Math.max(1, sources.length) ||
    texts.some((text) => text === '-' || text.startsWith('git:'))
  )
    return { reason: 'The schema is not read from the working tree, so it has no older version.' };
  return undefined;
}

export function isOutsideRepository({ cwd }: Workspace, sources: readonly SchemaPointer[]): boolean {
  const top = repositoryRootOf(cwd);
  const paths = sources.filter(isPath).map(({ source, base }) => resolve(base ?? cwd, startOf(source)));
  return top !== undefined && paths.length > 0 && !paths.some((path) => isAtOrInside(path, top));
}

/** The sources, less those that match no file. */
export async function presentIn(
  workspace: Workspace,
  sources: readonly SchemaPointer[],
): Promise<SchemaPointer[]> {
  const present: SchemaPointer[] = [];
  for (const each of sources) {
    const options = { ...MATCHING, base: each.base };
    if (!isPath(each) || !(await matchFiles(workspace, each.source, options)).isEmpty) present.push(each);
  }
  return present;
}

export async function filesOf(workspace: Workspace, sources: readonly SchemaPointer[]): Promise<InputFile[]> {
  const { unwanted: ignore } = splitNegations(sources.map(({ source }) => source));
  const files: InputFile[] = [];
  for (const { source, base, place } of sources.filter(isPath)) {
    const options = {
      ...MATCHING,
      base,
      ignore,
      takesIgnored: place !== undefined,
      onUnread: () => undefined,
    };
    files.push(...(await matchFiles(workspace, source, options)).files);
  }
  return files;
}

export function ignoredFiles(workspace: Workspace, files: readonly InputFile[]): InputFile[] {
  const top = repositoryRootOf(workspace.cwd);
  // Git gives no answer at all if one path lies outside the repository.
  const inside = files
    .map(({ absolutePath }) => absolutePath)
    .filter((path) => top && isAtOrInside(path, top));
  const ignored = ignoredAmong(workspace, inside);
  return files.filter(({ absolutePath }) => ignored.has(absolutePath));
}
