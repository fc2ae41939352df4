import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Environment } from '../../core/limits.js';
import { isUrl, type SchemaPointer } from '../pointer.js';
import { expandVariables } from './variables.js';

export interface ConfigOrigin {
  /** The config file, as findings show it. */
  file: string;
  /** The folder that its paths start from. */
  folder: string;
  env: Environment;
}

/** One project of a graphql-config. Values are read when asked for, so a variable that is not used may be unset. */
export class ProjectConfig {
  readonly name: string;
  readonly file: string;
  readonly folder: string;
  readonly #env: Environment;
  readonly #settings: Record<string, unknown>;

  constructor(name: string, settings: Record<string, unknown>, origin: ConfigOrigin) {
    this.name = name;
    this.file = origin.file;
    this.folder = origin.folder;
    this.#env = origin.env;
    this.#settings = settings;
  }

  schema(): SchemaPointer[] {
    return this.#pointers('schema', this.#settings.schema ?? this.#settings.schemaPath);
  }

  /** Paths and globs, relative to `folder`. */
  documents(): string[] {
    const { documents, include, includes } = this.#settings;
    return this.#pointers('documents', documents ?? include ?? includes).map(({ source }) => source);
  }

  exclude(): string[] {
    return this.#pointers('exclude', this.#settings.exclude ?? this.#settings.excludes).map(
      ({ source }) => source,
    );
  }

  /** Where operations go: the default or first of `extensions.endpoints`, else the schema's URL. */
  endpoint(): SchemaPointer | undefined {
    const { extensions } = this.#settings;
    const endpoints = isRecord(extensions) && isRecord(extensions.endpoints) ? extensions.endpoints : {};
    const endpoint = endpoints.default ?? Object.values(endpoints)[0];
    if (isRecord(endpoint)) return this.#pointer('extensions.endpoints', endpoint.url, endpoint);
    if (endpoint) return this.#pointer('extensions.endpoints', endpoint);
    return this.schema().find(({ source }) => isUrl(source));
  }

  /** An entry is a path or a URL, or a map from those to their options; several entries make a list. */
  #pointers(key: string, value: unknown): SchemaPointer[] {
    if (value === undefined || value === null) return [];
    if (Array.isArray(value)) return value.flatMap((entry) => this.#pointers(key, entry));
    if (!isRecord(value)) return [this.#pointer(key, value)];
    return Object.entries(value).map(([source, options]) => this.#pointer(key, source, options));
  }

  #pointer(key: string, source: unknown, options?: unknown): SchemaPointer {
    if (typeof source !== 'string') throw this.#refuse(`\`${key}\` must be a path, a URL or a list of them`);
    const pointer = { source: this.#expand(source), base: this.folder };
    if (!isRecord(options) || !options.headers) return pointer;

    const headers = [options.headers].flat().flatMap((group) => {
      if (!isRecord(group)) throw this.#refuse(`the \`headers\` in \`${key}\` must map names to values`);
      return Object.entries(group).filter(([, value]) => value !== undefined && value !== null);
    });
    const expanded = headers.map(([name, value]) => [name, this.#expand(String(value))]);
    return { ...pointer, headers: Object.fromEntries(expanded) };
  }

  #expand(text: string): string {
    return expandVariables(text, this.#env, this.file);
  }

  #refuse(problem: string): GqltError {
    return new GqltError(`In ${this.file}, ${problem}.`, {
      place: { file: this.file },
      help: 'Correct that entry.',
    });
  }
}
