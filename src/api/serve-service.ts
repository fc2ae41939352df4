import { NoSchemaIntrospectionCustomRule } from 'graphql';
import { GqltError } from '../core/errors.js';
import { isUrl } from '../load/pointer.js';
import { loadResolvers } from '../load/resolvers.js';
import type { CommonOptions, Workspace } from '../load/workspace.js';
import { Executor } from '../mock/executor.js';
import { DELAY_HEADER, FAIL_HEADER, type FaultOptions, Faults } from '../mock/faults.js';
import { contextFrom, type ResolverModule } from '../mock/module.js';
import type { PubSub } from '../mock/pubsub.js';
import { projectOfSchema } from '../project/loaded.js';
import type { Caller, Service } from '../remote/server/operations.js';
import type { ListenOptions } from '../remote/server/options.js';
import type { Upstream } from '../remote/upstream.js';
import { buildGraphQLSchema } from '../schema/build.js';
import type { Schema } from '../schema/model.js';
import { validateRequest } from '../validation/request.js';

export interface ServeOptions extends CommonOptions, ListenOptions, FaultOptions {
  /** A JavaScript or TypeScript file, or what one would export, or a list of these. */
  resolvers?: string | ResolverModule | readonly (string | ResolverModule)[];
  /** A live server, which answers whatever it has of the schema. */
  upstream?: string;
  /** The live server's schema, for one that does not answer introspection. */
  upstreamSchema?: string;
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

/** A browser cannot set the headers of a WebSocket, so its connection parameters count too. */
function headerOf({ request, connectionParams }: Caller, name: string): string | undefined {
  return (connectionParams?.[name] ?? request.headers[name])?.toString();
}

async function upstreamOf(workspace: Workspace, options: ServeOptions): Promise<Upstream | undefined> {
  const { upstream: source, upstreamSchema } = options;
  if (source === undefined) {
    if (upstreamSchema === undefined) return undefined;
    throw new GqltError('--upstream-schema needs --upstream.', { help: "Give it the live server's URL." });
  }
  if (!isUrl(source)) {
    throw new GqltError('--upstream must start with http:// or https://.', {
      help: 'Write it as in https://api.example.com/graphql.',
    });
  }
  const { resolveEndpoint } = await import('../load/endpoint.js');
  const { Upstream } = await import('../remote/upstream.js');
  // `GQLT_TOKEN` was set for reading schemas, and would let every caller act as its owner.
  const http = { ...workspace.options, token: workspace.options.token ?? '' };
  const model =
    upstreamSchema === undefined ? undefined : await projectOfSchema(upstreamSchema, options).schema();
  return new Upstream(resolveEndpoint(workspace, { source }, http), model && buildGraphQLSchema(model));
}

/** What answers the operations on one version of a schema and its resolvers. */
export async function serviceOf(
  workspace: Workspace,
  model: Schema,
  pubsub: PubSub,
  options: ServeOptions,
): Promise<Service> {
  const behaviour = await loadResolvers(workspace, [options.resolvers ?? []].flat());
  const upstream = await upstreamOf(workspace, options);
  await workspace.progress('Building the schema');
  const executor = new Executor(model, { ...options, behaviour });
  const faults = new Faults(executor.schema, options);
  const rules = options.introspection === false ? [NoSchemaIntrospectionCustomRule] : [];
  const failuresOf = (caller: Caller): ReturnType<Faults['failuresOf']> =>
    faults.failuresOf(headerOf(caller, FAIL_HEADER));
  return {
    schema: executor.schema,
    validate: (document) => validateRequest(model, executor.schema, document, rules),
    contextOf: (caller) => contextFrom(behaviour, { ...caller, pubsub }),
    delayFor(caller) {
      // Read here too, so that a misspelled field refuses the request before anything runs.
      failuresOf(caller);
      return faults.nextDelay(headerOf(caller, DELAY_HEADER));
    },
    execute: (args, caller) =>
      executor.execute({ ...args, failures: failuresOf(caller), live: upstream?.for(caller) }),
    subscribe: (args, caller) =>
      executor.subscribe({ ...args, failures: failuresOf(caller), live: upstream?.for(caller) }),
  };
}
