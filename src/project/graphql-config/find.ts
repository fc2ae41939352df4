import { basename, join } from 'node:path';
import { defineCode } from '../../core/codes.js';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { closestWord } from '../../core/suggest.js';
import { oneLine } from '../../core/text.js';
import { findFile, type InputFile, namedFile } from '../../load/files/input-file.js';
import type { Workspace } from '../../load/workspace.js';
import { type ConfigFile, type KeyPath, readConfigFile } from '../config-file.js';
import { foldersToSearch, GRAPHQL_CONFIG_NAMES } from '../config-names.js';
import { ConfigEntry } from '../literals/entry.js';
import type { Project } from '../model.js';
import { readSettings, type Settings } from '../settings.js';
import { Variables } from '../variables.js';
import { ConfiguredProject } from './project.js';

const KEYS = ['schema', 'documents', 'include', 'exclude', 'extensions', 'projects'];
const OLD_KEYS = ['$schema', 'schemaPath', 'includes', 'excludes'];

export const unknownConfigKey = defineCode(
  'unknown-config-key',
  'warning',
  'A key of the graphql-config looks like a misspelling, and has no effect.',
);

export interface GraphqlConfig extends Pick<ConfigFile, 'file' | 'root'> {
  projects: Project[];
  /** The settings at its top, which hold for each project. */
  settings(): Settings;
}

async function readConfig(input: InputFile): Promise<ConfigFile> {
  const config = await readConfigFile(input);
  if (basename(input.absolutePath) !== 'package.json') return config;
  // A string under this key is a stray dependency version, not a config.
  const { value } = config;
  return { ...config, value: isRecord(value) && isRecord(value.graphql) ? value.graphql : undefined };
}

/** The nearest config, looking no higher than the top of the repository. */
async function searchConfig(workspace: Workspace): Promise<ConfigFile | undefined> {
  for (const folder of foldersToSearch(workspace)) {
    for (const name of GRAPHQL_CONFIG_NAMES) {
      const input = findFile(workspace, join(folder, name));
      const config = input && (await readConfig(input));
      if (config?.value) return config;
    }
  }
  return undefined;
}

/** Other tools keep their own keys in a config, so only one that is close to a missing key of ours is suspect. */
function warnOfMisspelledKeys(
  workspace: Workspace,
  config: ConfigFile,
  entry: object,
  parent: KeyPath,
): void {
  const missing = KEYS.filter((key) => !Object.hasOwn(entry, key));
  for (const key of Object.keys(entry).filter((each) => !KEYS.includes(each) && !OLD_KEYS.includes(each))) {
    const likely = closestWord(key, missing);
    if (!likely) continue;
    const message = `graphql-config has no key \`${oneLine(key, 40)}\`, so it has no effect.`;
    workspace.warn(
      unknownConfigKey({ message, help: `Did you mean ${likely}?`, ...config.placeOf([...parent, key]) }),
    );
  }
}

/** The graphql-config that `--config` names, or else the nearest one. */
export async function findGraphqlConfig(workspace: Workspace): Promise<GraphqlConfig | undefined> {
  const named = workspace.options.config;
  const config = await (named === undefined
    ? searchConfig(workspace)
    : readConfig(namedFile(workspace, named)));
  if (!config) return undefined;
  workspace.debug(`Using the config in ${config.file}`);

  const { file, root, value } = config;
  const variables = new Variables(namedFile(workspace, file));
  const byName = isRecord(value) && isRecord(value.projects) ? value.projects : { default: value };
  const projects = Object.entries(byName).map(([name, entry]) => {
    if (!isRecord(entry)) {
      throw new GqltError(`${file} is no graphql-config: a project in it is not a map of settings.`, {
        place: { file },
        help: 'Give it a key such as `schema: schema.graphql`.',
      });
    }
    const keys = entry === value ? [] : ['projects', name];
    warnOfMisspelledKeys(workspace, config, entry, keys);
    return new ConfiguredProject(name, new ConfigEntry(config, variables, keys, entry));
  });
  return { file, root, projects, settings: () => readSettings(config, []) };
}
