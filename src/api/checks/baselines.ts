// Each project as it was at the base: its schema, for lint and diff, and where its documents were.
import { cached, once } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { type Finding, formatPlace } from '../../core/finding.js';
import { listWords } from '../../core/text.js';
import { subgraphNotAtRevision } from '../../federation/codes.js';
import { type Base, findBase, type NoHistory } from '../../load/base/index.js';
import { readComposing } from '../../load/federation/sources.js';
import { GitTree } from '../../load/files/git-tree.js';
import { findFile, type InputFile } from '../../load/files/input-file.js';
import type { FileTree } from '../../load/files/tree.js';
import { unreadPath } from '../../load/files/unread.js';
import { isInlineSdl, type SchemaPointer } from '../../load/pointer.js';
import { schemaOf, sourcesOf } from '../../load/schema/index.js';
import { readSchemaFile } from '../../load/schema/parts.js';
import { Workspace } from '../../load/workspace.js';
import { labelOf } from '../../project/identity.js';
import type { LoadedProject } from '../../project/loaded.js';
import type { Project } from '../../project/model.js';
import type { ProjectRequest } from '../../project/request.js';
import { checkSkipped } from '../../project/skipped.js';
import type { Schema } from '../../schema/model.js';
import { followLink } from './linked-schema.js';
import { OlderProjects } from './older-projects.js';
import {
  filesOf,
  ignoredFiles,
  isOutsideRepository,
  isPath,
  isPointer,
  listFiles,
  type NoBaseline,
  presentIn,
  whyNotInGit,
} from './schema-files.js';

export interface Baseline {
  base: Base;
  /** Its files are those of the base. */
  workspace: Workspace;
  projects: OlderProjects;
  sources: SchemaPointer[];
  schema: Schema;
  /** The parts of that schema that could not be read. */
  unread: Finding[];
}

/** What holds a schema: a project, or a `supergraph.yaml` beside one. */
export interface SchemaHolder {
  name: string;
  loaded: LoadedProject;
  /** It is a `supergraph.yaml` that no config names. */
  isBeside?: boolean;
}

export class Baselines {
  readonly #workspace: Workspace;
  readonly #request: ProjectRequest;
  readonly #named: string | undefined;
  readonly #projectNames: readonly string[];
  readonly #schemas = new Map<string, Promise<Baseline | NoBaseline>>();
  readonly #older = once(() => this.#openBase());

  /** `named` is the revision of `--base`. */
  constructor(
    workspace: Workspace,
    request: ProjectRequest,
    named: string | undefined,
    projectNames: readonly string[],
  ) {
    this.#workspace = workspace;
    this.#request = { ...request, memory: undefined, paths: undefined };
    this.#named = named;
    this.#projectNames = projectNames;
  }

  /** The same for projects that share a schema. */
  async keyOf({ loaded }: SchemaHolder): Promise<string> {
    const keys: string[] = [];
    for (const each of await loaded.schemaSources()) {
      const source = isPointer(each) ? await followLink(this.#workspace, each, () => this.#tree()) : each;
      keys.push(isPointer(source) && isInlineSdl(source) ? source.source : labelOf(this.#workspace, source));
    }
    return keys.join('\n');
  }

  async of(holder: SchemaHolder): Promise<Baseline | NoBaseline> {
    return cached(this.#schemas, await this.keyOf(holder), () => this.#load(holder));
  }

  /** A project as the config of the base described it. */
  async projectAt({ workspace, projects }: Baseline, holder: SchemaHolder): Promise<Project> {
    const today = await holder.loaded.project();
    if (this.#hasSameConfig(workspace, today)) return today;
    const older = await projects.find(holder.name, await this.#filesToday(holder));
    return older?.loaded.project() ?? today;
  }

  /** The projects that used this schema at the base, and that have been removed or renamed since. */
  async goneProjects(baseline: Baseline, sharing: readonly SchemaHolder[]): Promise<Project[]> {
    const { workspace, projects, sources } = baseline;
    // Each may reach the schema through a link of its own.
    const linked = await Promise.all(sharing.map((each) => this.#filesToday(each)));
    const files = [...(await filesOf(workspace, sources)), ...linked.flat()];
    const paths = files.map(({ absolutePath }) => absolutePath);
    return Promise.all((await projects.goneWithSchemaIn(paths)).map(({ loaded }) => loaded.project()));
  }

  async #filesToday({ loaded }: SchemaHolder): Promise<InputFile[]> {
    return filesOf(this.#workspace, (await loaded.schemaSources()).filter(isPointer));
  }

  #tree(): FileTree | undefined {
    const older = this.#older();
    return 'reason' in older ? undefined : older.workspace.files;
  }

  #openBase(): OlderProjects | NoBaseline {
    try {
      const base: Base | NoHistory = findBase(this.#workspace, this.#named);
      if ('reason' in base) return base;
      const tree = new GitTree(this.#workspace, base.revision);
      // What was tolerated in the base is of no use today, and a watch follows the revision instead of its files.
      const silent = { onWarning: undefined, onNotice: undefined, onDebug: undefined, inputs: undefined };
      const options = { ...this.#workspace.options, ...silent, strict: false, files: () => tree };
      return new OlderProjects(base, new Workspace(options), this.#request, this.#projectNames);
    } catch (error) {
      if (!(error instanceof GqltError)) throw error;
      return { reason: error.message, help: error.help, fault: 'base' };
    }
  }

  async #load(holder: SchemaHolder): Promise<Baseline | NoBaseline> {
    const given = await holder.loaded.schemaSources();
    const today = given.filter(isPointer);
    const unfit = whyNotInGit(given);
    if (unfit) return unfit;
    if (isOutsideRepository(this.#workspace, today))
      return { reason: 'The schema lies outside this repository, so git has no older version.' };
    const files = await this.#filesToday(holder);
    const ignored = ignoredFiles(this.#workspace, files);
    if (ignored.length > 0 && ignored.length === files.length)
      return {
        reason: `Git ignores ${listFiles(ignored)}, so it has no older version.`,
        help: 'Commit the schema.',
      };

    const projects = this.#older();
    if ('reason' in projects) return projects;
    const { base, workspace } = projects;
    try {
      const sources = await this.#sourcesAt(projects, holder, today, files);
      if (!sources.some((each) => isPath(each) || isInlineSdl(each)))
        return explainAbsence(projects, today, files);
      const missing = ignored.filter(({ absolutePath }) => !workspace.files.kindOf(absolutePath));
      const loaded = await loadSchemaAt(workspace, sources, missing, holder.isBeside);
      return { base, workspace, projects, sources, ...loaded };
    } catch (error) {
      if (!(error instanceof GqltError)) throw error;
      const [cause = { ...error.place, message: error.message }] = error.findings;
      const place = formatPlace(cause);
      const reason = `The schema at ${base.description} does not load. ${place && `${place}: `}${cause.message}`;
      return { reason, help: 'Compare with another revision, with --base.', fault: 'schema' };
    }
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
    projects: OlderProjects,
    holder: SchemaHolder,
    today: SchemaPointer[],
    files: readonly InputFile[],
  ): Promise<SchemaPointer[]> {
    const atBase = projects.workspace;
    const same = await presentIn(atBase, today);
    const isKnown =
      same.length === today.length && this.#hasSameConfig(atBase, await holder.loaded.project());
    if (isKnown || holder.isBeside || sourcesOf(this.#request.schema).length > 0) return same;
    const older = (await projects.find(holder.name, files))?.sources ?? [];
    return older.length > 0 ? presentIn(atBase, older) : same;
  }
}

function explainAbsence(
  projects: OlderProjects,
  sources: readonly SchemaPointer[],
  files: readonly InputFile[],
): NoBaseline {
  const { base, workspace } = projects;
  const [former] = projects.formerPathsOf(files);
  if (former !== undefined) {
    return {
      reason: `The schema was moved from ${workspace.display(former)}, and no project that this run finds had it there.`,
      help: 'Run `gqlt check` at the top of the repository, or compare the two with `gqlt diff`.',
      fault: 'schema',
    };
  }
  const labels = sources.filter(isPath).map((each) => labelOf(workspace, each));
  return {
    reason: `The schema is new: ${base.description} does not have ${listWords(labels, 'and', 3) || 'it'}.`,
  };
}

/** Today's version stands in for each `ignored` file, since the files that git has may need its types. */
async function loadSchemaAt(
  atBase: Workspace,
  sources: SchemaPointer[],
  ignored: readonly InputFile[],
  offline = false,
): Promise<Pick<Baseline, 'schema' | 'unread'>> {
  const unread: Finding[] = [];
  const codes = [unreadPath.code, subgraphNotAtRevision.code];
  const onWarning = (finding: Finding): void => void (codes.includes(finding.code) && unread.push(finding));
  const workspace = new Workspace({ ...atBase.options, onWarning });
  const parts = await readComposing(workspace, sources, { isBaseline: true, offline });
  // Today's schema is held to its config's rules for repeated types. The base only has to be understood.
  const options = { unite: true, keepsFirstField: async () => true };
  if (ignored[0] === undefined) return { schema: await schemaOf(workspace, parts, options), unread };

  const message = `Git ignores ${listFiles(ignored)}, so the diff cannot see what changed in that part of the schema.`;
  unread.push(checkSkipped({ message, help: 'Commit all of the schema.', file: ignored[0].path }));
  const standIns = await Promise.all(ignored.map((file) => readSchemaFile(file)));
  // They may use a type that the base does not have yet.
  const schema = await schemaOf(workspace, [...parts, ...standIns], options).catch((error: unknown) =>
    error instanceof GqltError ? schemaOf(workspace, parts, options) : Promise.reject(error),
  );
  return { schema, unread };
}
