import type { SchemaSource } from '../load/schema/index.js';
import type { ServeOptions } from './serve-service.js';

export type { ServeOptions };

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
