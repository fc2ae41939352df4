import type { SchemaSource } from '../load/schema/index.js';
import type { CommonOptions } from '../load/workspace.js';
import type { ResolverModule } from '../mock/module.js';
import type { ListenOptions } from '../remote/server/options.js';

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

export interface RunningServer {
  /** The endpoint, such as `http://127.0.0.1:4000/graphql`. A WebSocket uses the same with `ws:`. */
  url: string;
  /** Ends every stream and stops listening. */
  close(): Promise<void>;
}

/** Serves a schema with mocks, or with resolvers over them. Several sources are stitched first. */
export async function serve(source?: SchemaSource, options: ServeOptions = {}): Promise<RunningServer> {
  // Imported late, so that the library's other jobs do not load a server.
  const { ServeSession } = await import('./serve-session.js');
  const session = new ServeSession(source);
  return { url: await session.start(options), close: () => session.close() };
}
