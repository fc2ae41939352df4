import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  visit,
} from 'graphql';
import { cached, isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { END, isAsyncIterable, streamOf } from '../core/stream.js';
import { buildGraphQLSchema } from '../schema/build.js';
import { memberCoordinate } from '../schema/coordinates.js';
import type { Schema } from '../schema/model.js';
import { DirectiveHandlers } from './directives.js';
import { subgraphRoot } from './entities.js';
import type { Failures } from './faults.js';
import { createSourceEventStream, execute } from './graphql-versions.js';
import { fillDefaults, withDefaultPlaceholders, withKnownLocations } from './introspection.js';
import type { Arguments } from './known-values.js';
import { Mocker } from './mocker.js';
import { type Behaviour, joinModules } from './module.js';
import type { Field } from './names.js';
import { ticks } from './pubsub.js';
import { Resolution, type ValueSources } from './resolution.js';
import { type Resolver, ResolverMap } from './resolvers.js';
import { coerceDefaults } from './scalars.js';
import { asSubgraph, entityKeysOf } from './subgraph.js';
import { LiveObject } from './upstream/live-object.js';
import {
  completeLiveResult,
  failedResult,
  type LiveRequest,
  type LiveResult,
  type LiveServer,
  liveRequestOf,
  upstreamFailure,
} from './upstream/live-server.js';
import { UserMocks } from './user-mocks.js';
import { tooLarge } from './value-counter.js';

interface ExecutorOptions {
  behaviour?: Behaviour;
  /** Default: true. */
  mocks?: boolean;
  /** Default: 0. */
  seed?: number;
  /** The seconds between the events of a mocked subscription. Default: 1. */
  interval?: number;
}

interface Operation extends Omit<ExecutionArgs, 'schema'> {
  failures?: Failures;
  /** Answers what it has of the schema, unless a resolver does. */
  live?: LiveServer;
}

type ResultStream = AsyncIterableIterator<ExecutionResult>;

/** Answers valid operations on a schema from a user's resolvers, and from mocks where there are none. */
export class Executor {
  /** Not the shared schema, because the user's resolvers change its scalars and enums. */
  readonly schema: GraphQLSchema;
  readonly #sources: ValueSources;
  readonly #rootValue: Arguments;
  readonly #interval: number;
  readonly #prepared = new WeakMap<DocumentNode, { document: DocumentNode; aliasCount: number }>();

  constructor(model: Schema, options: ExecutorOptions = {}) {
    const { behaviour = joinModules([]), mocks = true, seed = 0, interval = 1 } = options;
    const isSubgraph = model.dialects.has('federation');
    this.schema = buildGraphQLSchema(withKnownLocations(isSubgraph ? asSubgraph(model) : model));
    if (!this.schema.getQueryType()) {
      throw new GqltError('The schema has no query root, so it cannot be served.', {
        place: model.place,
        help: 'Add `type Query` with a field, or name the file that defines it too.',
      });
    }
    this.#sources = {
      resolvers: new ResolverMap(this.schema, behaviour.resolvers),
      directives: new DirectiveHandlers(this.schema, behaviour.directives),
      mocker: mocks
        ? new Mocker(this.schema, seed, entityKeysOf(model), new UserMocks(this.schema, behaviour.mocks))
        : undefined,
    };
    coerceDefaults(this.schema);
    this.#rootValue = isSubgraph ? subgraphRoot(model, this.#sources.resolvers) : {};
    this.#interval = interval;
  }

  async execute(operation: Operation): Promise<ExecutionResult> {
    const { live } = operation;
    if (!live) return this.#resultOf(operation, this.#rootValue);
    try {
      const request = await this.#liveRequestOf(live, operation);
      // Leaving the loop closes the connection.
      for await (const result of request ? live.send(request) : [])
        return await this.#completed(operation, result);
    } catch (error) {
      return failedResult(error);
    }
    return this.#resultOf(operation, this.#rootValue);
  }

  /** A result for each event, or one with the errors that kept the stream from starting. */
  async subscribe(operation: Operation): Promise<ExecutionResult | ResultStream> {
    const { live } = operation;
    const fail = (error: unknown): never => {
      throw upstreamFailure(error);
    };
    const request = live && (await this.#liveRequestOf(live, operation).catch(fail));
    if (!live || !request) return this.#subscribeLocally(operation);
    const closed = new AbortController();
    const results = live.send(request, closed.signal);
    const next = async (): Promise<IteratorResult<ExecutionResult>> => {
      const step = await results.next().catch((error) => (closed.signal.aborted ? END : fail(error)));
      return step.done ? END : { value: await this.#completed(operation, step.value) };
    };
    return streamOf(next, () => closed.abort());
  }

  #liveRequestOf(live: LiveServer, operation: Operation): Promise<LiveRequest | undefined> {
    const rateOf = (field: Field): number => operation.failures?.rateOf(field) ?? 0;
    const isLocal = (field: Field): boolean =>
      this.#sources.resolvers.behaviourOf(field) !== undefined || rateOf(field) === 1;
    const mayFail = (field: Field): boolean => rateOf(field) > 0;
    return liveRequestOf(live, { served: this.schema, isLocal, mayFail }, operation);
  }

  #completed(operation: Operation, result: LiveResult): Promise<ExecutionResult> {
    return completeLiveResult(result, (data) => this.#resultOf(operation, new LiveObject(data)));
  }

  async #subscribeLocally(operation: Operation): Promise<ExecutionResult | ResultStream> {
    let rootValueOf = (event: unknown): unknown => event;
    const subscribeFieldResolver: Resolver = async (root, args, context, info) => {
      const { parentType, fieldName } = info;
      const { mocker, resolvers } = this.#sources;
      const { subscribe, resolve } = resolvers.behaviourOf(parentType.getFields()[fieldName]) ?? {};
      const coordinate = memberCoordinate(parentType.name, fieldName);
      if (!subscribe) {
        if (!mocker) throw new GraphQLError(`${coordinate} has no subscribe resolver, and mocks are off.`);
        rootValueOf = (tick) => mocker.root(parentType, Number(tick));
        return ticks(this.#interval * 1000);
      }
      // An event is the field's value, or by the usual convention an object that holds it.
      const holdsField = (event: unknown): boolean => isRecord(event) && Object.hasOwn(event, fieldName);
      if (!resolve) rootValueOf = (event) => (holdsField(event) ? event : { [fieldName]: event });
      const stream = await subscribe(root, args, context, info);
      if (isAsyncIterable(stream) || stream instanceof Error) return stream;
      throw new GraphQLError(`The subscribe resolver of ${coordinate} must return an async iterable.`);
    };

    const source = await createSourceEventStream({
      ...operation,
      schema: this.schema,
      subscribeFieldResolver,
    });
    if (!isAsyncIterable(source)) return source;
    const events = source[Symbol.asyncIterator]();
    const nextResult = async (): Promise<IteratorResult<ExecutionResult>> => {
      const { done, value } = await events.next();
      return done ? END : { value: await this.#resultOf(operation, rootValueOf(value)) };
    };
    return streamOf(nextResult, () => events.return?.());
  }

  async #resultOf(operation: Operation, rootValue: unknown): Promise<ExecutionResult> {
    const { schema } = this;
    const asked = operation.document;
    const { document, aliasCount } = cached(this.#prepared, asked, () => ({
      document: withDefaultPlaceholders(schema, asked) ?? asked,
      aliasCount: typenameAliasesIn(asked),
    }));
    const resolution = new Resolution(this.#sources, aliasCount, operation.failures);
    const { resolveField: fieldResolver, resolveType: typeResolver } = resolution;
    const result = await execute({ ...operation, schema, document, rootValue, fieldResolver, typeResolver });
    if (resolution.counter.isOverLimit) return { errors: [tooLarge()] };
    if (document === asked || !result.data) return result;
    return { ...result, data: fillDefaults(schema, result.data) as ExecutionResult['data'] };
  }
}

/** Counts the aliases of `__typename`. No resolver runs for them, so they would escape the limit on values. */
function typenameAliasesIn(document: DocumentNode): number {
  const aliases = new Set<string>();
  visit(document, {
    Field({ name, alias }) {
      if (alias && name.value === '__typename') aliases.add(alias.value);
    },
  });
  return aliases.size;
}
