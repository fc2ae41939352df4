export const MANIFEST_FORMATS = ['apollo', 'map'] as const;

export const MANIFEST_CLIENTS = ['apollo', 'urql', 'plain'] as const;
export type ManifestClient = (typeof MANIFEST_CLIENTS)[number];

export const DOCUMENT_ORIGINS = ['source', 'ts', 'plugins'] as const;
export type DocumentOrigin = (typeof DOCUMENT_ORIGINS)[number];

export interface ManifestSettings {
  /** `apollo`, the default, is Apollo's manifest. `map` is an object from each id to its text. */
  format?: (typeof MANIFEST_FORMATS)[number];
  /** The library that sends the operations. Default: the one that the project depends on or imports. */
  client?: ManifestClient;
  /**
   * Where the app gets its documents: its own templates and GraphQL files, `codegen ts`, or the outputs of a config of
   * GraphQL Code Generator. Default: what the project's config generates, else `source`.
   */
  from?: DocumentOrigin;
  /** List only the operations with these names. */
  operations?: readonly string[];
}
