// Which project of the base is which of today's. One may have been renamed, moved or removed since.
import { GqltError } from '../../core/errors.js';
import { type Base, renamesSince } from '../../load/base/index.js';
import type { InputFile } from '../../load/files/input-file.js';
import type { SchemaPointer } from '../../load/pointer.js';
import type { Source } from '../../load/schema/parts.js';
import type { Workspace } from '../../load/workspace.js';
import type { LoadedProject } from '../../project/loaded.js';
import type { ProjectRequest } from '../../project/request.js';
import { findAllMembers } from '../../project/survey.js';
import { filesOf, isPointer, whyNotInGit } from './schema-files.js';

export interface OlderProject {
  loaded: LoadedProject;
  /** None if they cannot be known, or are not in git. */
  sources: SchemaPointer[];
}

/** The config of the base may be broken, and nobody can correct it. */
const noneIfBroken = (error: unknown): never[] | Promise<never> =>
  error instanceof GqltError ? [] : Promise.reject(error);

export class OlderProjects {
  readonly base: Base;
  /** Its files are those of the base. */
  readonly workspace: Workspace;
  readonly #request: ProjectRequest;
  readonly #namesToday: readonly string[];
  #byName: Promise<Map<string, OlderProject>> | undefined;
  #renames: Map<string, string> | undefined;

  constructor(base: Base, workspace: Workspace, request: ProjectRequest, namesToday: readonly string[]) {
    this.base = base;
    this.workspace = workspace;
    this.#request = request;
    this.#namesToday = namesToday;
  }

  /** The project of that name, or else one that is gone and whose schema has moved to these files. */
  async find(name: string, files: readonly InputFile[]): Promise<OlderProject | undefined> {
    const same = (await this.#all()).get(name);
    if (same) return same;
    const moved = this.formerPathsOf(files);
    return moved.length > 0 ? (await this.goneWithSchemaIn(moved))[0] : undefined;
  }

  /** The projects whose name is no longer used, and whose schema had one of these absolute paths. */
  async goneWithSchemaIn(paths: readonly string[]): Promise<OlderProject[]> {
    const gone: OlderProject[] = [];
    for (const [name, project] of await this.#all()) {
      if (this.#namesToday.includes(name)) continue;
      const files = await filesOf(this.workspace, project.sources).catch(noneIfBroken);
      if (files.some(({ absolutePath }) => paths.includes(absolutePath))) gone.push(project);
    }
    return gone;
  }

  /** Where the base has those of the files that git sees as renamed. */
  formerPathsOf(files: readonly InputFile[]): string[] {
    this.#renames ??= renamesSince(this.workspace, this.base);
    return files.flatMap(({ absolutePath }) => this.#renames?.get(absolutePath) ?? []);
  }

  #all(): Promise<Map<string, OlderProject>> {
    this.#byName ??= this.#findAll();
    return this.#byName;
  }

  async #findAll(): Promise<Map<string, OlderProject>> {
    const byName = new Map<string, OlderProject>();
    for (const { share, loaded } of await findAllMembers(this.workspace, this.#request).catch(noneIfBroken)) {
      const sources: Source[] = await loaded.schemaSources().catch(noneIfBroken);
      const project = { loaded, sources: whyNotInGit(sources) ? [] : sources.filter(isPointer) };
      if (!byName.has(share.project.name)) byName.set(share.project.name, project);
    }
    return byName;
  }
}
