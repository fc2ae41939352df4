import { NoSchemaIntrospectionCustomRule } from 'graphql';
import { GqltError } from '../core/errors.js';
import { splitNegations } from '../load/pointer.js';
import { loadResolvers } from '../load/resolvers.js';
import { loadSchema, type SchemaSource } from '../load/schema/index.js';
import { Workspace } from '../load/workspace.js';
import { Executor } from '../mock/executor.js';
import { type Behaviour, contextFrom, NO_BEHAVIOUR, readModule } from '../mock/module.js';
import { createPubSub } from '../mock/pubsub.js';
import { GraphQLServer } from '../remote/server/index.js';
import type { Service } from '../remote/server/service.js';
import type { Schema } from '../schema/model.js';
import { printSdl } from '../schema/print.js';
import { validateRequest } from '../validation/request.js';
import type { ServeOptions } from './serve.js';
import { loadStitched } from './stitch.js';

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
    const workspace = new Workspace(options);
    const service = await this.#serviceOf(workspace, await this.#loadSchema(workspace, options), options);
    this.#server = new GraphQLServer(service, { ...options, log: options.onDebug });
    return this.#server.start();
  }

  /**
   * Serves what the inputs hold now, or fails and leaves the server as it was. A poll that finds the same
   * schema does nothing, so that the resolvers keep their state. Says whether anything was replaced.
   */
  async reload(options: ServeOptions, { isPoll }: { isPoll: boolean }): Promise<boolean> {
    const workspace = new Workspace(options);
    const previous = this.#schema;
    const schema = await this.#loadSchema(workspace, options);
    if (isPoll && previous && printSdl(previous) === printSdl(schema)) return false;
    this.#server?.replace(await this.#serviceOf(workspace, schema, options));
    return true;
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  async #loadSchema(workspace: Workspace, { mergeTypes }: ServeOptions): Promise<Schema> {
    const isSeveral = splitNegations([this.#source ?? []].flat()).wanted.length > 1;
    this.#schema = await (isSeveral || mergeTypes
      ? loadStitched(workspace, this.#source, { mergeTypes })
      : loadSchema(workspace, this.#source));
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
