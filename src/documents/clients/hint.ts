/** The library that sends a project's documents. `plain` sends them as they are written. */
export type Client = 'apollo' | 'relay' | 'urql' | 'houdini' | 'gql.tada' | 'plain';

/** What a project's other files say about its client. The documents add their own evidence. */
export interface ClientHint {
  /** The client whose own config file belongs to the project, such as `relay.config.js`. */
  client?: Client | undefined;
  /** What that file holds for this project, as far as it is literals. Relay's `schemaConfig` is read from it. */
  config?: Readonly<Record<string, unknown>> | undefined;
  /** The names of all dependencies in the nearest `package.json`. */
  packages?: readonly string[] | undefined;
}
