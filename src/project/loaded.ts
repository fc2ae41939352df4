import { defineCode } from '../core/codes.js';
import { once } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import type { ClientHint } from '../documents/clients/hint.js';
import type { Documents } from '../documents/model.js';
import type { Unchecked } from '../documents/unchecked.js';
import type { DocumentFiles } from '../load/documents/files.js';
import { readComposing } from '../load/federation/sources.js';
import { refusalOf, type SchemaPointer } from '../load/pointer.js';
import { type LoadOptions, type SchemaSource, schemaOf, sourcesOf } from '../load/schema/index.js';
import { readSources, type Source, type SourceParts } from '../load/schema/parts.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import type { Schema } from '../schema/model.js';
import { announce, type Finds } from './announce.js';
import type { ClientFacts } from './client-facts.js';
import type { FoundSchema } from './default-schema.js';
import { type Inventory, inventoryOf } from './inventory.js';
import type { Project, Projects, Share } from './model.js';
import type { ProjectRequest } from './request.js';
import type { Settings } from './settings.js';

export const unreadConfig = defineCode(
  'unread-config',
  'warning',
  'The graphql-config cannot be read, so the command ran on its flags alone, without the settings.',
);

/**
 * What a run is about, and what every job starts from. Each part loads on first use and once, so a command that is
 * given its schema and needs no setting never looks for a config.
 */
export class LoadedProject {
  readonly workspace: Workspace;
  /** What was passed over, and is reported as unchecked. Of several projects, the first has what none of them took. */
  readonly leftOut: Finding[] = [];
  readonly memory: ProjectRequest['memory'];
  readonly #request: ProjectRequest;
  readonly #share: Share | undefined;

  constructor(workspace: Workspace, request: ProjectRequest = {}, share?: Share) {
    this.workspace = workspace;
    this.memory = request.memory;
    this.#request = request;
    this.#share = share;
  }

  /** The same project, where the request says something else. */
  with(request: ProjectRequest): LoadedProject {
    return new LoadedProject(this.workspace, { ...this.#request, ...request }, this.#share);
  }

  async project(): Promise<Project> {
    return (await this.#projects()).usual;
  }

  /** Flags can say all that a job needs, so a config that nobody named and that cannot be read is only a warning. */
  readonly settings = once(async (): Promise<Settings> => {
    const { config, project: name } = this.workspace.options;
    const project = await this.project().catch((error: unknown) => {
      if (!(error instanceof GqltError) || (config ?? name) !== undefined) throw error;
      const message = `${error.message} Its settings do not apply to this run.`;
      this.workspace.warn(unreadConfig({ message, ...error.place }));
      return undefined;
    });
    return project?.settings() ?? {};
  });

  /** A config that cannot be read has no part in this, which `settings` warns of. */
  readonly #clientFacts = once(async (): Promise<ClientFacts> => {
    await this.settings();
    const project = await this.project().catch(() => undefined);
    const { files = [] } = (await this.documentFiles().catch(() => undefined)) ?? {};
    const { findClientFacts } = await import('./client-facts.js');
    return findClientFacts(this.workspace, project, files);
  });

  readonly clientHint = async (): Promise<ClientHint> => (await this.#clientFacts()).hint;

  /** Where the schema comes from, if no flag names it. */
  readonly #foundSchema = once(async (): Promise<FoundSchema | undefined> => {
    if (sourcesOf(this.#request.schema).length > 0) return undefined;
    const owner = await this.project();
    const sources = owner.isInferred ? [] : owner.schema();
    if (sources.length > 0) return { sources, owner };
    const { findSchema } = await import('./default-schema.js');
    const found = await findSchema(this.workspace, owner, this.#request, !this.#share?.isNearer);
    if (found.passedOver) this.leftOut.push(found.passedOver);
    return found;
  });

  /** The config and the schema that were found, if no flag names the schema. */
  async finds(): Promise<Finds | undefined> {
    const { sources, owner } = (await this.#foundSchema()) ?? {};
    if (!sources || sources.some(refusalOf)) return undefined;
    const { labelOf } = await import('./identity.js');
    const config = typeof owner?.origin === 'object' ? owner.origin.file : undefined;
    return { config, schema: sources.map((source) => labelOf(this.workspace, source)) };
  }

  /** What each source of the schema holds, before they are made into one. */
  async schemaParts(workspace = this.workspace): Promise<SourceParts[]> {
    const found = await this.#foundSchema();
    if (found?.piped) return [found.piped];
    if (found?.isInferred) await announce([this]);
    return readComposing(workspace, await this.schemaSources(), this.#request.loading);
  }

  readonly schema = once(async (): Promise<Schema> => {
    const found = await this.#foundSchema();
    return this.#remembered(await this.schemaSources(), async (workspace) => {
      const parts = await this.schemaParts(workspace);
      // graphql-config unites the entries of a `schema` list, and apps rely on that to add their local fields.
      const unite = found !== undefined && (parts.length > 1 || found.owner?.isInferred === true);
      const keepsFirstField = async (): Promise<boolean> =>
        found?.owner !== undefined && (await import('./retyping.js')).mayRetypeFields(workspace, found.owner);
      return schemaOf(workspace, parts, { ...this.#request.loading, unite, keepsFirstField });
    });
  });

  /** The schema with the app's local types and fields added, if it has any. */
  readonly clientSchema = once(async (): Promise<Schema | undefined> => {
    const server = await this.schema();
    const named = sourcesOf(this.#request.clientSchema);
    const sources = named.length > 0 ? named : await this.configuredClientSchema();
    if (sources.length === 0) return undefined;
    const { withClientSchema } = await import('../load/schema/client.js');
    const load = async (workspace: Workspace): Promise<Schema> =>
      withClientSchema(server, (await readSources(workspace, sources)).flat());
    return this.#remembered([...(await this.schemaSources()), ...sources], load, server);
  });

  readonly documentFiles = once(async (): Promise<DocumentFiles> => {
    if (this.#share?.error) throw this.#share.error;
    const { documentFilesOf, namedDocumentFiles } = await import('./document-files.js');
    const named = this.#share?.files ?? (await namedDocumentFiles(this.workspace, this.#request));
    return named ?? documentFilesOf(this.workspace, await this.project(), this.#request);
  });

  /** There may be none. What is wrong inside a document is no error here: see the result's `findings`. */
  readonly documentsIfAny = once(async (): Promise<Documents> => {
    const { files, areNamed, unchecked: unread = [] } = await this.documentFiles();
    const { isRequestLog, readLogsAmong } = await import('../load/documents/files.js');
    const { readDocuments } = await import('../documents/resolve/index.js');
    const { tags, memory } = this.#request;
    await this.workspace.progress(`Reading ${plural(files.length, 'file')}`);
    // Today's fragments say nothing about the documents of another revision.
    const isPart =
      (areNamed || this.#share?.elsewhere) && files.every(({ revision }) => revision === undefined);
    const unchecked = [...unread];
    const sources = files.filter((file) => !isRequestLog(file));
    const documents = await readDocuments(sources, {
      tags: tags?.length ? tags : (await this.settings()).tags,
      pluck: (await this.project().catch(() => undefined))?.pluck?.(),
      memory: memory?.files,
      client: await this.clientHint(),
      elsewhere: isPart ? () => this.#restOfProject(sources, unchecked) : undefined,
    });
    return documents.plus(await readLogsAmong(files), unchecked);
  });

  /** The same, where finding none is an error. */
  async allDocuments(): Promise<Documents> {
    return this.#required(await this.documentsIfAny());
  }

  /** Those that a tag, a comment or their file marks as GraphQL. Other strings may be for any schema. */
  readonly documents = once(async (): Promise<Documents> => {
    const { markedOnly } = await import('../documents/unmarked.js');
    return this.#required(markedOnly(await this.documentsIfAny()));
  });

  async #required(documents: Documents): Promise<Documents> {
    if (documents.fileCount > 0) return documents;
    const { explainNoDocuments } = await import('../load/documents/files.js');
    throw explainNoDocuments(await this.documentFiles());
  }

  async inventory(): Promise<Inventory> {
    const { identityOf } = await import('./identity.js');
    const isAllNamed = sourcesOf(this.#request.schema).length > 0 && (await this.documentFiles()).areNamed;
    const project = isAllNamed ? undefined : await this.project();
    const identity = await identityOf(this.workspace, project, await this.schemaSources(), this.schema);
    return inventoryOf(identity, await this.documentsIfAny(), this.leftOut);
  }

  async #projects(): Promise<Projects> {
    if (this.#share) return { all: [this.#share.project], usual: this.#share.project };
    const { homeProjects } = await import('./find.js');
    return homeProjects(this.workspace, this.#request);
  }

  async schemaSources(): Promise<Source[]> {
    return (await this.#foundSchema())?.sources ?? sourcesOf(this.#request.schema);
  }

  async configuredClientSchema(): Promise<SchemaPointer[]> {
    const { clientSchema } = await this.settings();
    const local = await (await this.#clientFacts()).localSchema();
    if (!clientSchema) return local;
    const { root, origin, unasked } = await this.project();
    const guard = unasked && typeof origin === 'object' ? { unasked, place: origin } : {};
    return [...clientSchema.map((source) => ({ source, base: root, ...guard })), ...local];
  }

  async #restOfProject(
    files: DocumentFiles['files'],
    unchecked: Unchecked[],
  ): Promise<DocumentFiles['files']> {
    if (!(await this.documentFiles()).areNamed) return this.#share?.elsewhere ?? [];
    const { restOfProjects } = await import('./document-files.js');
    const findAll = async (): Promise<Project[]> => (await this.#projects()).all;
    const rest = await restOfProjects(this.workspace, files, findAll, (each) => unchecked.push(each));
    const { withoutIgnored } = await import('../load/documents/files.js');
    return withoutIgnored(this.workspace, rest, this.#request.ignore);
  }

  #remembered(
    sources: Source[],
    load: (workspace: Workspace) => Promise<Schema>,
    basis?: Schema,
  ): Promise<Schema> {
    const { memory, workspace } = this;
    return memory?.schemas.get(workspace, JSON.stringify(sources), load, basis) ?? load(workspace);
  }
}

export interface LoadedProjectOption {
  /** @internal The project, for a job that is run beside others and names no input of its own. */
  loaded?: LoadedProject;
}

/** The project of a job that takes a schema and no documents. With no source, it is the usual project's. */
export function projectOfSchema(
  schema: SchemaSource | undefined,
  options: CommonOptions & LoadedProjectOption,
  loading?: LoadOptions,
): LoadedProject {
  return options.loaded ?? new LoadedProject(new Workspace(options), { schema, loading });
}
