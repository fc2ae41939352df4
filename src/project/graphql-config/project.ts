import { isUrl, type SchemaPointer } from '../../load/pointer.js';
import type { ConfigEntry } from '../literals/entry.js';
import type { Project } from '../model.js';
import { type Settings, settingsOfProject } from '../settings.js';

/** One project of a graphql-config. */
export class ConfiguredProject implements Project {
  readonly name: string;
  readonly root: string;
  readonly origin: { file: string };
  readonly #entry: ConfigEntry;

  constructor(name: string, entry: ConfigEntry) {
    this.name = name;
    this.root = entry.config.root;
    this.origin = { file: entry.config.file };
    this.#entry = entry;
  }

  settings(): Settings {
    return settingsOfProject(this.#entry.config, this.name);
  }

  schema(): SchemaPointer[] {
    return this.#entry.get('schema', 'schemaPath').pointers();
  }

  documents(): string[] {
    return this.#entry.get('documents', 'include', 'includes').texts();
  }

  exclude(): string[] {
    return this.#entry.get('exclude', 'excludes').texts();
  }

  /** The default or first of `extensions.endpoints`, else the schema's URL. */
  endpoint(): SchemaPointer | undefined {
    const endpoints = this.#entry.get('extensions').get('endpoints');
    const endpoint = endpoints.has('default') ? endpoints.get('default') : endpoints.entries()[0]?.[1];
    if (endpoint?.isMap) return endpoint.get('url').pointer(this.root, endpoint);
    if (endpoint?.isSet) return endpoint.pointer(this.root);
    return this.schema().find(({ source }) => isUrl(source));
  }
}
