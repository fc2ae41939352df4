import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { type Place, withoutExcerpt } from '../../core/finding.js';
import { MAX_NESTING } from '../../core/limits.js';
import { oneLine } from '../../core/text.js';
import { isUrl, type SchemaPointer } from '../../load/pointer.js';
import type { ConfigFile, KeyPath } from '../config-file.js';
import type { Variables } from '../variables.js';

/** Stands in a config's value for a part that only running the config would give. */
export class NotLiteral {
  readonly place: Place;

  /** There is no excerpt, since the line may hold a token. */
  constructor(place: Place) {
    this.place = withoutExcerpt(place);
  }
}

/** The key under which a map holds the `NotLiteral` that was spread into it, and that may give it any other key. */
export const SPREAD = '...';

const isNested = (value: unknown): boolean =>
  Array.isArray(value) || (isRecord(value) && !(value instanceof Date || value instanceof NotLiteral));

/** Some services put the key in a URL's path, and messages show a path apart from its host. */
function pathOfUrl(value: string): string[] {
  const path = isUrl(value) && URL.canParse(value) && new URL(value).pathname.slice(1);
  return path && !/^(?:api\/|v\d\/)*(?:graphql|api|query)\/?$/.test(path) ? [path] : [];
}

export interface NotLiteralPart {
  keys: KeyPath;
  place: Place;
}

/** A config's value, or a part of it, with the way there. Asking for what is no literal is an error that names it. */
export class ConfigEntry {
  readonly config: ConfigFile;
  readonly variables: Variables;
  readonly keys: KeyPath;
  /** Plain data, with a `NotLiteral` for each part that is not known. */
  readonly value: unknown;

  constructor(config: ConfigFile, variables: Variables, keys: KeyPath, value: unknown) {
    this.config = config;
    this.variables = variables;
    this.keys = keys;
    this.value = value;
  }

  get isSet(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get isKnown(): boolean {
    return !(this.value instanceof NotLiteral);
  }

  get isMap(): boolean {
    return isRecord(this.value) && this.isKnown;
  }

  get place(): Place {
    return this.value instanceof NotLiteral ? this.value.place : this.config.placeOf(this.keys);
  }

  /** Whether this key is written here, though it may have no value. */
  has(key: string): boolean {
    return this.isMap && Object.hasOwn(this.value as object, key);
  }

  /** The entry under the first of these keys that is written. */
  get(...spellings: [string, ...string[]]): ConfigEntry {
    const key = spellings.find((each) => this.#own(each) !== undefined && this.#own(each) !== null);
    const [usual] = spellings;
    if (key !== undefined) return this.#child(this.#own(key), key);
    return this.#child(this.isKnown ? this.#own(SPREAD) : this.value, usual);
  }

  /** The keys and entries of a map. */
  entries(): [string, ConfigEntry][] {
    if (!this.isKnown || this.has(SPREAD)) throw this.get(SPREAD).#notLiteral(this);
    return isRecord(this.value) ? Object.keys(this.value).map((key) => [key, this.get(key)]) : [];
  }

  /** The entries of a list. Anything else that is set is a list of one. */
  items(depth = 0): ConfigEntry[] {
    this.#checkDepth(depth);
    if (!Array.isArray(this.value)) return this.isSet ? [this] : [];
    return this.value.flatMap((item) => this.#child(item).items(depth + 1));
  }

  text(): string | undefined {
    if (!this.isKnown) throw this.#notLiteral();
    if (!this.isSet) return undefined;
    if (typeof this.value !== 'string') throw this.refuse('must be a path, a URL or a list of them');
    return this.variables.expand(this.value);
  }

  /** Paths or globs. A map gives its keys, since its values are options for a loader. */
  texts(): string[] {
    return this.#sources().flatMap(([source]) => source.text() ?? []);
  }

  /** An entry is a path or a URL, or a map from those to their options; several entries make a list. */
  pointers(base = this.config.root): SchemaPointer[] {
    return this.#sources().map(([source, options]) => source.pointer(base, options));
  }

  pointer(base: string, options?: ConfigEntry): SchemaPointer {
    const source = this.text();
    if (source === undefined) throw this.refuse('must be a path, a URL or a list of them');
    const pointer: SchemaPointer = { source, base, place: this.place };
    if (source !== this.value) pointer.unexpanded = String(this.value);
    const secrets = this.variables.secretsIn(source);
    if (secrets.length > 0) {
      pointer.secrets = secrets.flatMap(([, value]) => [value, ...pathOfUrl(value)]);
      pointer.written = secrets.reduce(
        (text, [name, value]) => text.replaceAll(value, `\${${name}}`),
        source,
      );
    }
    const headers = options?.get('headers');
    if (headers?.isSet) pointer.headers = headers.#headers();
    return pointer;
  }

  /** Each part in here that is no literal. */
  notLiteral(): NotLiteralPart[] {
    this.#checkDepth(this.keys.length);
    if (this.value instanceof NotLiteral) return [{ keys: this.keys, place: this.value.place }];
    if (Array.isArray(this.value)) return this.items().flatMap((item) => item.notLiteral());
    if (!isRecord(this.value)) return [];
    return Object.entries(this.value).flatMap(([key, value]) => this.#child(value, key).notLiteral());
  }

  refuse(problem: string, help = 'Correct that entry.'): GqltError {
    const name = this.keys.length > 0 ? `\`${oneLine(this.keys.join('.'), 80)}\`` : 'the config';
    return new GqltError(`In ${this.config.file}, ${name} ${problem}.`, { place: this.place, help });
  }

  /** A YAML alias can make a list or a map that holds itself. */
  #checkDepth(depth: number): void {
    if (depth > MAX_NESTING) throw this.refuse(`nests deeper than the limit of ${MAX_NESTING} levels`);
  }

  #sources(): [source: ConfigEntry, options?: ConfigEntry][] {
    return this.items().flatMap((item): [ConfigEntry, ConfigEntry?][] =>
      item.isMap ? item.entries().map(([source, options]) => [item.#child(source), options]) : [[item]],
    );
  }

  #headers(): Record<string, string> {
    const headers = this.items().flatMap((group) => {
      if (!group.isKnown || group.has(SPREAD)) throw group.get(SPREAD).#notLiteral(this.#withoutUrl());
      if (!isRecord(group.value) || Object.values(group.value).flat().some(isNested))
        throw this.#withoutUrl().refuse('has `headers` that must map names to values');
      return group.entries().filter(([, header]) => header.isSet);
    });
    const textOf = (header: ConfigEntry): string => {
      if (!header.isKnown) throw header.#notLiteral(this.#withoutUrl(), 'has a header that is');
      return this.variables.expand(String(header.value));
    };
    return Object.fromEntries(headers.map(([name, header]) => [name, textOf(header)]));
  }

  /** The keys of headers hold their URL, which may hold a token. */
  #withoutUrl(): ConfigEntry {
    return new ConfigEntry(this.config, this.variables, this.keys.slice(0, -2), this.value);
  }

  #own(key: string): unknown {
    return this.has(key) ? (this.value as Record<string, unknown>)[key] : undefined;
  }

  #child(value: unknown, key?: string): ConfigEntry {
    return new ConfigEntry(
      this.config,
      this.variables,
      key === undefined ? this.keys : [...this.keys, key],
      value,
    );
  }

  #notLiteral(named: ConfigEntry = this, verb = 'is'): GqltError {
    return new ConfigEntry(this.config, this.variables, named.keys, this.value).refuse(
      `${verb} known only by running the file, which gqlt has not done`,
      this.config.howToRun ??
        'Write it as a literal, or name the schema with --schema or in a graphql.config.yml.',
    );
  }
}
