import { resolve } from 'node:path';
import { findFile } from '../../load/files/input-file.js';
import { isUrl, type SchemaPointer } from '../../load/pointer.js';
import type { Workspace } from '../../load/workspace.js';
import type { ConfigEntry } from '../literals/entry.js';
import type { Project } from '../model.js';
import { settingsOfProject } from '../settings.js';
import { endpointOf } from './endpoints.js';
import { pluckConfigOf } from './pluck.js';

/** Houdini's template lists this file of its directives, which exists only after a build. gqlt knows them without it. */
const HOUDINI_DEFINITIONS = /(?:^|\/)[$.]houdini\/graphql\/schema\.graphql$/;

/** Whether the options of GraphQL Code Generator allow two types for one field. */
function allowsRetyping(options: ConfigEntry): boolean {
  return options.has('onFieldTypeConflict') || options.get('ignoreFieldConflicts').value === true;
}

function schemaOf(workspace: Workspace, entry: ConfigEntry): SchemaPointer[] {
  const listed = entry.get('schema', 'schemaPath').pointers();
  const kept = listed.filter(
    ({ source }) =>
      !HOUDINI_DEFINITIONS.test(source) || findFile(workspace, resolve(entry.config.root, source)),
  );
  return kept.length > 0 ? kept : listed;
}

function refuseComputedSettings(entry: ConfigEntry): void {
  const [computed] = entry.get('extensions').get('gqlt').notLiteral();
  if (computed) throw entry.get('extensions').get('gqlt').refuse('is known only by running the file');
}

/** One project of a graphql-config. `top` is the whole config. */
export function configuredProject(
  workspace: Workspace,
  name: string,
  entry: ConfigEntry,
  top: ConfigEntry,
): Project {
  const { config } = entry;
  const schema = (): SchemaPointer[] => schemaOf(workspace, entry);
  const documents = entry.get('documents', 'include', 'includes');
  return {
    name,
    root: config.root,
    origin: { file: config.file },
    schema,
    documents: () => documents.texts(),
    placeOfPath: (pattern) => config.placeOf(documents.keys, pattern),
    include: () => entry.get('include', 'includes').texts(),
    exclude: () => entry.get('exclude', 'excludes').texts(),
    pluck: () => pluckConfigOf([entry, top]),
    endpoint: (wanted) => endpointOf(entry, wanted) ?? schema().find(({ source }) => isUrl(source)),
    settings() {
      for (const each of [top, entry]) refuseComputedSettings(each);
      return settingsOfProject(config, name);
    },
    retypesFields: allowsRetyping(entry.get('extensions').get('codegen').get('config')),
  };
}
