// Each project as it was at the base: its schema, for lint and diff, and where its documents were.
import { resolve } from 'node:path';
import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { type Finding, formatPlace } from '../../core/finding.js';
import { listWords } from '../../core/text.js';
import { subgraphNotAtRevision } from '../../federation/codes.js';
import { type Base, findBase, ignoredAmong, type NoHistory } from '../../load/base/index.js';
import { readComposing } from '../../load/federation/sources.js';
import { GRAPHQL_EXTENSIONS, SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import { GitTree } from '../../load/files/git-tree.js';
import { findFile } from '../../load/files/input-file.js';
import { matchFiles } from '../../load/files/match.js';
import { repositoryRootOf } from '../../load/files/paths.js';
import { unreadPath } from '../../load/files/unread.js';
import { isInlineSdl, isUrl, MODULE_PREFIX, type SchemaPointer } from '../../load/pointer.js';
import { schemaOf, sourcesOf } from '../../load/schema/index.js';
import type { Source } from '../../load/schema/parts.js';
import { Workspace } from '../../load/workspace.js';
import { isAtOrInside, startOf } from '../../project/config-names.js';
import { labelOf } from '../../project/identity.js';
import type { LoadedProject } from '../../project/loaded.js';
import type { Project } from '../../project/model.js';
import type { ProjectRequest } from '../../project/request.js';
import { findAllMembers } from '../../project/survey.js';
import type { Schema } from '../../schema/model.js';

export interface Baseline {
  base: Base;
  /** Its files are those of the base. */
  workspace: Workspace;
  schema: Schema;
  /** The parts of that schema that could not be read. */
  unread: Finding[];
}

/** Why a schema has no older version. */
export interface NoBaseline {
  reason: string;
  help?: string | undefined;
  /** `base`: the history is not there to read. `schema`: the older schema is there, and does not load. */
  fault?: 'base' | 'schema';
}

/** What holds a schema: a project, or a `supergraph.yaml` beside one. */
export interface SchemaHolder {
  name: string;
  loaded: LoadedProject;
  /** It is a `supergraph.yaml` that no config names. */
  isBeside?: boolean;
}

const isPointer = (source: Source): source is SchemaPointer => 'source' in source;
const isPath = (pointer: SchemaPointer): boolean => !isInlineSdl(pointer) && !/^!(?!\()/.test(pointer.source);

/** Git has no older version of these, and reading them twice would compare a schema with itself. */
function whyNotInGit(sources: readonly Source[]): NoBaseline | undefined {
  const help =
    'Save it with `gqlt introspect -o schema.graphql`, commit that file, and name it as the schema.';
  const texts = sources.filter(isPointer).map(({ source }) => source);
  if (texts.some(isUrl)) return { reason: 'The schema comes from a URL, so git has no older version.', help };
  if (texts.some((text) => text.startsWith(MODULE_PREFIX)))
    return { reason: 'The schema is built by code, and gqlt does not run the code of the base.', help };
  if (
    texts.length < Math.max(1, sources.length) ||
    texts.some((text) => text === '-' || text.startsWith('git:'))
  )
    return { reason: 'The schema is not read from the working tree, so it has no older version.' };
  return undefined;
}

export class Baselines {
  readonly #workspace: Workspace;
  readonly #request: ProjectRequest;
  readonly #named: string | undefined;
  readonly #schemas = new Map<string, Promise<Baseline | NoBaseline>>();
  #base: { base: Base; workspace: Workspace } | NoBaseline | undefined;
  #members: ReturnType<typeof findAllMembers> | undefined;

  /** `named` is the revision of `--base`. */
  constructor(workspace: Workspace, request: ProjectRequest, named: string | undefined) {
    this.#workspace = workspace;
    this.#request = { ...request, memory: undefined, paths: undefined };
    this.#named = named;
  }

  /** The same for projects that share a schema. */
  async keyOf({ loaded }: SchemaHolder): Promise<string> {
    return (await loaded.schemaSources())
      .map((source) =>
        isPointer(source) && isInlineSdl(source) ? source.source : labelOf(this.#workspace, source),
      )
      .join('\n');
  }

  async of(holder: SchemaHolder): Promise<Baseline | NoBaseline> {
    return cached(this.#schemas, await this.keyOf(holder), () => this.#load(holder));
  }

  /** A project as the config of the base described it. */
  async projectAt({ workspace }: Baseline, holder: SchemaHolder): Promise<Project> {
    const today = await holder.loaded.project();
    const older = this.#hasSameConfig(workspace, today) ? undefined : await this.#findAt(workspace, holder);
    return older?.project() ?? today;
  }

  #openBase(): { base: Base; workspace: Workspace } | NoBaseline {
    try {
      const base: Base | NoHistory = findBase(this.#workspace, this.#named);
      if ('reason' in base) return base;
      const tree = new GitTree(this.#workspace, base.revision);
      // What was tolerated in the base is of no use today, and a watch follows the revision instead of its files.
      const silent = { onWarning: undefined, onNotice: undefined, onDebug: undefined, inputs: undefined };
      return {
        base,
        workspace: new Workspace({ ...this.#workspace.options, ...silent, strict: false, files: () => tree }),
      };
    } catch (error) {
      if (!(error instanceof GqltError)) throw error;
      return { reason: error.message, help: error.help, fault: 'base' };
    }
  }

  async #load(holder: SchemaHolder): Promise<Baseline | NoBaseline> {
    const sources = await holder.loaded.schemaSources();
    const today = sources.filter(isPointer);
    const unfit = whyNotInGit(sources) ?? this.#whyNotTracked(today);
    if (unfit) return unfit;
    this.#base ??= this.#openBase();
    if ('reason' in this.#base) return this.#base;
    const { base, workspace } = this.#base;
    try {
      const older = await this.#sourcesAt(workspace, holder, today);
      if (!older.some((each) => isPath(each) || isInlineSdl(each))) {
        const names = listWords(
          today.filter(isPath).map((each) => labelOf(workspace, each)),
          'and',
          3,
        );
        return { reason: `The schema is new: ${base.description} does not have ${names || 'it'}.` };
      }
      return { base, workspace, ...(await loadSchemaAt(workspace, older, holder.isBeside)) };
    } catch (error) {
      if (!(error instanceof GqltError)) throw error;
      const [cause = { ...error.place, message: error.message }] = error.findings;
      const place = formatPlace(cause);
      const reason = `The schema at ${base.description} does not load. ${place && `${place}: `}${cause.message}`;
      return { reason, help: 'Compare with another revision, with --base.', fault: 'schema' };
    }
  }

  #whyNotTracked(sources: readonly SchemaPointer[]): NoBaseline | undefined {
    const workspace = this.#workspace;
    const top = repositoryRootOf(workspace.cwd);
    const paths = sources
      .filter(isPath)
      .map(({ source, base }) => resolve(base ?? workspace.cwd, startOf(source)));
    if (top === undefined || paths.length === 0) return undefined;
    const inside = paths.filter((path) => isAtOrInside(path, top));
    if (inside.length === 0)
      return { reason: 'The schema lies outside this repository, so git has no older version.' };
    if (ignoredAmong(workspace, inside).size < new Set(inside).size) return undefined;
    const names = listWords(
      inside.map((path) => workspace.display(path)),
      'and',
      3,
    );
    return { reason: `Git ignores ${names}, so it has no older version.`, help: 'Commit the schema.' };
  }

  #hasSameConfig(atBase: Workspace, { origin }: Project): boolean {
    if (origin === 'folder' || origin.file === undefined) return true;
    const [then, now] = [atBase, this.#workspace].map((each) =>
      findFile(each, origin.file ?? '')?.readBytes(),
    );
    return then !== undefined && now !== undefined && then.equals(now);
  }

  /** The schema may have been moved or split since, and then only the config of the base says where it was. */
  async #sourcesAt(
    atBase: Workspace,
    holder: SchemaHolder,
    today: SchemaPointer[],
  ): Promise<SchemaPointer[]> {
    const same = await presentIn(atBase, today);
    const isKnown =
      same.length === today.length && this.#hasSameConfig(atBase, await holder.loaded.project());
    if (isKnown || holder.isBeside || sourcesOf(this.#request.schema).length > 0) return same;
    const older = (await (await this.#findAt(atBase, holder))?.schemaSources().catch(() => undefined)) ?? [];
    return whyNotInGit(older) ? same : presentIn(atBase, older.filter(isPointer));
  }

  async #findAt(atBase: Workspace, { name }: SchemaHolder): Promise<LoadedProject | undefined> {
    this.#members ??= findAllMembers(atBase, this.#request).catch((error: unknown) =>
      error instanceof GqltError ? [] : Promise.reject(error),
    );
    return (await this.#members).find(({ share }) => share.project.name === name)?.loaded;
  }
}

/** The sources, less those that match no file. */
async function presentIn(workspace: Workspace, sources: readonly SchemaPointer[]): Promise<SchemaPointer[]> {
  const present: SchemaPointer[] = [];
  const globExtensions = [...GRAPHQL_EXTENSIONS, ...SCRIPT_EXTENSIONS];
  for (const each of sources) {
    const options = { extensions: GRAPHQL_EXTENSIONS, globExtensions, base: each.base, mayBeMissing: true };
    if (!isPath(each) || !(await matchFiles(workspace, each.source, options)).isEmpty) present.push(each);
  }
  return present;
}

async function loadSchemaAt(
  atBase: Workspace,
  sources: SchemaPointer[],
  offline = false,
): Promise<Pick<Baseline, 'schema' | 'unread'>> {
  const unread: Finding[] = [];
  const codes = [unreadPath.code, subgraphNotAtRevision.code];
  const onWarning = (finding: Finding): void => void (codes.includes(finding.code) && unread.push(finding));
  const workspace = new Workspace({ ...atBase.options, onWarning });
  const parts = await readComposing(workspace, sources, { isBaseline: true, offline });
  // Today's schema is held to its config's rules for repeated types. The base only has to be understood.
  return {
    schema: await schemaOf(workspace, parts, { unite: true, keepsFirstField: async () => true }),
    unread,
  };
}
