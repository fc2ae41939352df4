import { GqltError } from '../core/errors.js';
import { splitNegations } from '../load/pointer.js';
import { asClientsSee, pathsOf, type SchemaSource, sourcesOf } from '../load/schema/index.js';
import { createPubSub } from '../mock/pubsub.js';
import { type LoadedProject, projectOfSchema } from '../project/loaded.js';
import { GraphQLServer } from '../remote/server/index.js';
import type { Schema } from '../schema/model.js';
import { printSdl } from '../schema/print.js';
import { type ServeOptions, serviceOf } from './serve-service.js';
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
    if (
      options.mocks === false &&
      [options.resolvers ?? []].flat().length === 0 &&
      options.upstream === undefined
    ) {
      throw new GqltError('With no mocks and no resolvers there is nothing to serve.', {
        help: 'Name a file with --resolvers, or leave out --no-mocks.',
      });
    }
    const project = projectOfSchema(this.#source, options);
    const schema = await this.#loadSchema(project, options);
    const service = await serviceOf(project.workspace, schema, this.#pubsub, options);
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
    this.#server?.replace(await serviceOf(project.workspace, schema, this.#pubsub, options));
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
}
