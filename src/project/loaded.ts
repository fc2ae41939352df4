import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import { plural } from '../core/text.js';
import type { ClientHint } from '../documents/clients/hint.js';
import type { Documents } from '../documents/model.js';
import type { Unchecked } from '../documents/unchecked.js';
import type { DocumentFiles } from '../load/documents/files.js';
import { type LoadOptions, type SchemaSource, schemaOf, sourcesOf } from '../load/schema/index.js';
import { readSources, type Source, type SourceParts } from '../load/schema/parts.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import type { Schema } from '../schema/model.js';
import { type Inventory, inventoryOf } from './inventory.js';
import type { Project, Projects } from './model.js';
import type { ProjectRequest } from './request.js';
import type { Settings } from './settings.js';

export const unreadConfig = defineCode(
  'unread-config',
  'warning',
  'The graphql-config cannot be read, so the command ran on its flags alone, without the settings.',
);

/** A project that was picked from several, with the files that fall to it. */
export interface Share {
  project: Project;
  files: DocumentFiles;
}

function once<Value>(compute: () => Promise<Value>): () => Promise<Value> {
  let value: Promise<Value> | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/**
 * What a run is about, and what every job starts from. Each part loads on first use and once, so a command that is
 * given its schema and needs no setting never looks for a config.
 */
export class LoadedProject {
  readonly workspace: Workspace;
  readonly #request: ProjectRequest;
  readonly #share: Share | undefined;

  constructor(workspace: Workspace, request: ProjectRequest = {}, share?: Share) {
    this.workspace = workspace;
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

  /** Nothing is known where the config cannot be read, which `settings` warns of. */
  readonly clientHint = once(async (): Promise<ClientHint> => {
    await this.settings();
    const project = await this.project().catch(() => undefined);
    return (await project?.client?.()) ?? {};
  });

  /** What each source of the schema holds, before they are made into one. */
  async schemaParts(workspace = this.workspace): Promise<SourceParts[]> {
    const sources = await this.#schemaSources();
    const { loading = {} } = this.#request;
    if (sources.length > 0) return readSources(workspace, sources, loading);
    const { readDefaultSchema } = await import('./default-schema.js');
    return readDefaultSchema(workspace, await this.project(), loading);
  }

  readonly schema = once(async (): Promise<Schema> => {
    const isConfigured = sourcesOf(this.#request.schema).length === 0;
    return this.#remembered(await this.#schemaSources(), async (workspace) => {
      const parts = await this.schemaParts(workspace);
      // graphql-config unites the entries of a `schema` list, and apps rely on that to add their local fields.
      const options: LoadOptions = { ...this.#request.loading, unite: isConfigured && parts.length > 1 };
      return schemaOf(workspace, parts, options);
    });
  });

  /** The schema with the app's local types and fields added, if it has any. */
  readonly clientSchema = once(async (): Promise<Schema | undefined> => {
    const server = await this.schema();
    const named = sourcesOf(this.#request.clientSchema);
    const sources = named.length > 0 ? named : await this.#configuredClientSchema();
    if (sources.length === 0) return undefined;
    const { withClientSchema } = await import('../load/schema/client.js');
    const load = async (workspace: Workspace): Promise<Schema> =>
      withClientSchema(server, (await readSources(workspace, sources)).flat());
    return this.#remembered([...(await this.#schemaSources()), ...sources], load, server);
  });

  readonly documentFiles = once(async (): Promise<DocumentFiles> => {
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
    const isPart = areNamed && files.every(({ revision }) => revision === undefined);
    const unchecked = [...unread];
    const sources = files.filter((file) => !isRequestLog(file));
    const documents = await readDocuments(sources, {
      tags: tags?.length ? tags : (await this.settings()).tags,
      memory: memory?.files,
      client: await this.clientHint(),
      elsewhere: isPart ? () => this.#restOfProject(sources, unchecked) : undefined,
    });
    return documents.plus(await readLogsAmong(files), unchecked);
  });

  /** The same, where finding none is an error. */
  async documents(): Promise<Documents> {
    const documents = await this.documentsIfAny();
    if (documents.fileCount > 0) return documents;
    const { explainNoDocuments } = await import('../load/documents/files.js');
    throw explainNoDocuments(await this.documentFiles());
  }

  async inventory(): Promise<Inventory> {
    const { identityOf } = await import('./identity.js');
    const isAllNamed = sourcesOf(this.#request.schema).length > 0 && (await this.documentFiles()).areNamed;
    const project = isAllNamed ? undefined : await this.project();
    const identity = await identityOf(this.workspace, project, await this.#schemaSources(), this.schema);
    return inventoryOf(identity, await this.documentsIfAny());
  }

  async #projects(): Promise<Projects> {
    if (this.#share) return { all: [this.#share.project], usual: this.#share.project };
    const { findProjects } = await import('./find.js');
    return findProjects(this.workspace);
  }

  async #schemaSources(): Promise<Source[]> {
    const named = sourcesOf(this.#request.schema);
    return named.length > 0 ? named : (await this.project()).schema();
  }

  async #configuredClientSchema(): Promise<Source[]> {
    const { clientSchema } = await this.settings();
    if (!clientSchema) return [];
    const { root } = await this.project();
    return clientSchema.map((source) => ({ source, base: root }));
  }

  async #restOfProject(
    files: DocumentFiles['files'],
    unchecked: Unchecked[],
  ): Promise<DocumentFiles['files']> {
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
    const { memory } = this.#request;
    return memory
      ? memory.schemas.get(this.workspace, JSON.stringify(sources), load, basis)
      : load(this.workspace);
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
