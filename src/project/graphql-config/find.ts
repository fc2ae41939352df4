import { basename, join } from 'node:path';
import { defineCode } from '../../core/codes.js';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { closestWord } from '../../core/suggest.js';
import { oneLine } from '../../core/text.js';
import { hasExtension, SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import { findFile, type InputFile, namedFile } from '../../load/files/input-file.js';
import type { Workspace } from '../../load/workspace.js';
import { commandNaming, foldersToSearch, GRAPHQL_CONFIG_NAMES } from '../config-names.js';
import { ConfigEntry } from '../literals/entry.js';
import { readLiterals } from '../literals/read.js';
import type { Config } from '../model.js';
import { readSettings } from '../settings.js';
import { Variables } from '../variables.js';
import { configuredProject } from './project.js';

const KEYS = ['schema', 'documents', 'include', 'exclude', 'extensions', 'projects'];
const OLD_KEYS = ['$schema', 'schemaPath', 'includes', 'excludes'];

export const unknownConfigKey = defineCode(
  'unknown-config-key',
  'warning',
  'A key of the graphql-config looks like a misspelling, and has no effect.',
);

/** The whole of a graphql-config. A script is run only if `mayRun` says so. */
export async function readGraphqlConfig(input: InputFile, mayRun: boolean): Promise<ConfigEntry> {
  if (mayRun && hasExtension(input.path, SCRIPT_EXTENSIONS)) {
    const { readScriptConfig } = await import('./script.js');
    const variables = new Variables(input);
    const config = await readScriptConfig(input, variables);
    return new ConfigEntry(config, variables, [], config.value);
  }
  const whole = await readLiterals(input);
  if (basename(input.absolutePath) !== 'package.json') {
    const howToRun = `To have it run, name it, as in \`${commandNaming(input.workspace, input.path)}\`.`;
    return new ConfigEntry({ ...whole.config, howToRun }, whole.variables, [], whole.value);
  }
  // A string under this key is a stray dependency version, not a config.
  const value = whole.get('graphql').isMap ? whole.get('graphql').value : undefined;
  return new ConfigEntry({ ...whole.config, value }, whole.variables, [], value);
}

/** Other tools keep their own keys in a config, so only one that is close to a missing key of ours is suspect. */
function warnOfMisspelledKeys(workspace: Workspace, entry: ConfigEntry): void {
  const missing = KEYS.filter((key) => !entry.has(key));
  const written = isRecord(entry.value) && entry.isKnown ? Object.keys(entry.value) : [];
  for (const key of written.filter((each) => !KEYS.includes(each) && !OLD_KEYS.includes(each))) {
    const likely = closestWord(key, missing);
    if (!likely) continue;
    const message = `graphql-config has no key \`${oneLine(key, 40)}\`, so it has no effect.`;
    workspace.warn(unknownConfigKey({ message, help: `Did you mean ${likely}?`, ...entry.get(key).place }));
  }
}

export function configOf(workspace: Workspace, top: ConfigEntry): Config {
  const { file, root } = top.config;
  const hasProjects = top.has('projects') && isRecord(top.get('projects').value);
  const entries = hasProjects ? top.get('projects').entries() : [['default', top] as const];
  const projects = entries.map(([name, entry]) => {
    if (!isRecord(entry.value)) {
      throw new GqltError(`${file} is no graphql-config: a project in it is not a map of settings.`, {
        place: { file },
        help: 'Give it a key such as `schema: schema.graphql`.',
      });
    }
    warnOfMisspelledKeys(workspace, entry);
    return configuredProject(workspace, name, entry, top);
  });
  return { file, root, projects, settings: () => readSettings(top.config, []) };
}

/** The graphql-config that `--config` names, or else the nearest one, looking no higher than the top of the repository. */
export async function findGraphqlConfig(workspace: Workspace): Promise<Config | undefined> {
  const named = workspace.options.config;
  if (named !== undefined)
    return configOf(workspace, await readGraphqlConfig(namedFile(workspace, named), true));
  for (const folder of foldersToSearch(workspace)) {
    for (const name of GRAPHQL_CONFIG_NAMES) {
      const input = findFile(workspace, join(folder, name));
      const top = input && (await readGraphqlConfig(input, true));
      if (top?.value) return configOf(workspace, top);
    }
  }
  return undefined;
}
