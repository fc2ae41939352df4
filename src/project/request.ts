import type { DocumentSource } from '../load/documents/files.js';
import type { LoadOptions, SchemaSource } from '../load/schema/index.js';
import type { CommonOptions } from '../load/workspace.js';
import type { InventoryOptions } from './inventory.js';
import type { ProjectMemory } from './memory.js';

/** What every job that reads documents takes. */
export interface DocumentOptions {
  /** Names of template tags and functions that mark GraphQL, besides `gql` and `graphql`. */
  tags?: readonly string[];
  /** Globs for files to leave out. */
  ignore?: readonly string[];
}

export interface SchemaOption {
  /** Default: the project's. */
  schema?: SchemaSource;
}

export interface ClientSchemaOption {
  /** The app's local types and fields, which `@client` selections use. Default: the project's. */
  clientSchema?: SchemaSource;
}

/** What every job that holds documents against a schema takes. */
export interface ProjectOptions extends CommonOptions, DocumentOptions, SchemaOption {}

/** What flags or options say about the project. Each part beats what a config says. */
export interface ProjectRequest extends InventoryOptions, DocumentOptions, SchemaOption, ClientSchemaOption {
  paths?: DocumentSource;
  /** The caller judges a path that finds nothing, where such a glob would be an error. */
  pathsMayBeEmpty?: boolean;
  /** The caller reads the manifests that lie in a named folder, so they are not unchecked. */
  readsManifestsApart?: boolean;
  /** A document given as text. With it no path is needed, and its spreads may be the project's. */
  inline?: string;
  loading?: LoadOptions;
  memory?: ProjectMemory;
}
