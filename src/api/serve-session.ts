import { NoSchemaIntrospectionCustomRule } from 'graphql';
import { GqltError } from '../core/errors.js';
import { splitNegations } from '../load/pointer.js';
import { loadResolvers } from '../load/resolvers.js';
import { asClientsSee, pathsOf, type SchemaSource, sourcesOf } from '../load/schema/index.js';
import type { CommonOptions, Workspace } from '../load/workspace.js';
import { Executor } from '../mock/executor.js';
import {
  type Behaviour,
  contextFrom,
  NO_BEHAVIOUR,
  type ResolverModule,
  readModule,
} from '../mock/module.js';
import { createPubSub } from '../mock/pubsub.js';
import { type LoadedProject, projectOfSchema } from '../project/loaded.js';
import { GraphQLServer } from '../remote/server/index.js';
import type { Service } from '../remote/server/operations.js';
import type { ListenOptions } from '../remote/server/options.js';
import type { Schema } from '../schema/model.js';
import { printSdl } from '../schema/print.js';
import { validateRequest } from '../validation/request.js';
import { loadStitched } from './stitch.js';

export interface ServeOptions extends CommonOptions, ListenOptions {
  /** A JavaScript or TypeScript file, or what one would export. */
  resolvers?: string | ResolverModule;
  /** Mock whatever the resolvers leave out. Default: true. */
  mocks?: boolean;
  /** Another seed gives other mocks. Default: 0. */
  seed?: number;
  /** The seconds between the events of a mocked subscription. Default: 1. */
  interval?: number;
  /** Default: true. */
  introspection?: boolean;
  /** Unite types of the same name when several sources are stitched. */
  mergeTypes?: boolean;
}

/** A server and what it serves, which can be loaded again while it runs. */
export class ServeSession {
  readonly #source: SchemaSource | undefined;
  /** It outlives a reload, so that open subscriptions hear from the new resolvers. */
  readonly #pubsub = createPubSub();
  #server: GraphQLServer | undefined;
  #schema: Schema | undefined;

  constructor(source: SchemaSource | undefined) {
    this.#source = source;
  }

  /** Returns the endpoint's URL. */
  async start(options: ServeOptions): Promise<string> {
    if (options.mocks === false && options.resolvers === undefined) {
      throw new GqltError('With no mocks and no resolvers there is nothing to serve.', {
        help: 'Name a file with --resolvers, or leave out --no-mocks.',
      });
    }
    const project = projectOfSchema(this.#source, options);
    const schema = await this.#loadSchema(project, options);
    const service = await this.#serviceOf(project.workspace, schema, options);
    this.#server = new GraphQLServer(service, { ...options, log: options.onDebug });
    return this.#server.start();
  }

  /**
   * Serves what the inputs hold now, or fails and leaves the server as it was. A poll that finds the same
   * schema does nothing, so that the resolvers keep their state. Says whether anything was replaced.
   */
  async reload(options: ServeOptions, { isPoll }: { isPoll: boolean }): Promise<boolean> {
    const project = projectOfSchema(this.#source, options);
    const previous = this.#schema;
    const schema = await this.#loadSchema(project, options);
    if (isPoll && previous && printSdl(previous) === printSdl(schema)) return false;
    this.#server?.replace(await this.#serviceOf(project.workspace, schema, options));
    return true;
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  async #loadSchema(project: LoadedProject, { mergeTypes }: ServeOptions): Promise<Schema> {
    const isSeveral =
      sourcesOf(this.#source).length - splitNegations(pathsOf(this.#source)).unwanted.length > 1;
    const schema = await (isSeveral || mergeTypes ? loadStitched(project, { mergeTypes }) : project.schema());
    this.#schema = await asClientsSee(schema);
    return this.#schema;
  }

  async #serviceOf(workspace: Workspace, model: Schema, options: ServeOptions): Promise<Service> {
    const behaviour = await loadBehaviour(workspace, options);
    await workspace.progress('Building the schema');
    const executor = new Executor(model, { ...options, behaviour });
    const rules = options.introspection === false ? [NoSchemaIntrospectionCustomRule] : [];
    return {
      schema: executor.schema,
      validate: (document) => validateRequest(model, executor.schema, document, rules),
      contextOf: (caller) => contextFrom(behaviour, { ...caller, pubsub: this.#pubsub }),
      execute: (args) => executor.execute(args),
      subscribe: (args) => executor.subscribe(args),
    };
  }
}

async function loadBehaviour(workspace: Workspace, { resolvers }: ServeOptions): Promise<Behaviour> {
  if (resolvers === undefined) return NO_BEHAVIOUR;
  if (typeof resolvers !== 'string') return readModule(resolvers, {});
  await workspace.progress('Loading the resolvers');
  const { exported, file } = await loadResolvers(workspace, resolvers);
  return readModule(exported, { file });
}
