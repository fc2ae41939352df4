import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { type Environment, MAX_NESTING } from '../../core/limits.js';
import { isUrl, type SchemaPointer } from '../../load/pointer.js';
import type { ConfigFile } from '../config-file.js';
import type { Project } from '../model.js';
import { readSettings, type Settings } from '../settings.js';
import { expandVariables } from '../variables.js';

const isNested = (value: unknown): boolean =>
  Array.isArray(value) || (isRecord(value) && !(value instanceof Date));

/** One project of a graphql-config. */
export class ConfiguredProject implements Project {
  readonly name: string;
  readonly root: string;
  readonly origin: { file: string };
  readonly #entry: Record<string, unknown>;
  readonly #config: ConfigFile;
  readonly #env: Environment;

  constructor(name: string, entry: Record<string, unknown>, config: ConfigFile, env: Environment) {
    this.name = name;
    this.root = config.root;
    this.origin = { file: config.file };
    this.#entry = entry;
    this.#config = config;
    this.#env = env;
  }

  settings(): Settings {
    return { ...readSettings(this.#config, []), ...readSettings(this.#config, ['projects', this.name]) };
  }

  schema(): SchemaPointer[] {
    return this.#pointers('schema', this.#entry.schema ?? this.#entry.schemaPath);
  }

  documents(): string[] {
    const { documents, include, includes } = this.#entry;
    return this.#pointers('documents', documents ?? include ?? includes).map(({ source }) => source);
  }

  exclude(): string[] {
    return this.#pointers('exclude', this.#entry.exclude ?? this.#entry.excludes).map(({ source }) => source);
  }

  /** The default or first of `extensions.endpoints`, else the schema's URL. */
  endpoint(): SchemaPointer | undefined {
    const { extensions } = this.#entry;
    const endpoints = isRecord(extensions) && isRecord(extensions.endpoints) ? extensions.endpoints : {};
    const endpoint = endpoints.default ?? Object.values(endpoints)[0];
    if (isRecord(endpoint)) return this.#pointer('extensions.endpoints', endpoint.url, endpoint);
    if (endpoint) return this.#pointer('extensions.endpoints', endpoint);
    return this.schema().find(({ source }) => isUrl(source));
  }

  /** An entry is a path or a URL, or a map from those to their options; several entries make a list. */
  #pointers(key: string, value: unknown, depth = 0): SchemaPointer[] {
    if (value === undefined || value === null) return [];
    // A YAML alias can make a list that holds itself.
    if (depth > MAX_NESTING)
      throw this.#refuse(`\`${key}\` nests deeper than the limit of ${MAX_NESTING} levels`);
    if (Array.isArray(value)) return value.flatMap((entry) => this.#pointers(key, entry, depth + 1));
    if (!isRecord(value)) return [this.#pointer(key, value)];
    return Object.entries(value).map(([source, options]) => this.#pointer(key, source, options));
  }

  #pointer(key: string, source: unknown, options?: unknown): SchemaPointer {
    if (typeof source !== 'string') throw this.#refuse(`\`${key}\` must be a path, a URL or a list of them`);
    const pointer = { source: this.#expand(source), base: this.root };
    if (!isRecord(options) || !options.headers) return pointer;

    const headers = [options.headers].flat().flatMap((group) => {
      if (!isRecord(group) || Object.values(group).flat().some(isNested))
        throw this.#refuse(`the \`headers\` in \`${key}\` must map names to values`);
      return Object.entries(group).filter(([, value]) => value !== undefined && value !== null);
    });
    const expanded = headers.map(([name, value]) => [name, this.#expand(String(value))]);
    return { ...pointer, headers: Object.fromEntries(expanded) };
  }

  #expand(text: string): string {
    return expandVariables(text, this.#env, this.origin.file);
  }

  #refuse(problem: string): GqltError {
    return new GqltError(`In ${this.origin.file}, ${problem}.`, {
      place: this.origin,
      help: 'Correct that entry.',
    });
  }
}
