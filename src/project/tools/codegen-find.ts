import { basename, dirname, join } from 'node:path';
import { uniqueBy } from '../../core/collections.js';
import { findFile, type InputFile, namedFile } from '../../load/files/input-file.js';
import type { Workspace } from '../../load/workspace.js';
import { foldersToSearch, GRAPHQL_CONFIG_NAMES, hasMapUnder } from '../config-names.js';
import type { ConfigEntry } from '../literals/entry.js';
import { readLiterals } from '../literals/read.js';
import { type CodegenConfig, readCodegenOutputs } from './codegen-outputs.js';
import { readToolEntry, SCRIPT_CONFIG_EXTENSIONS } from './tool.js';

const EXTENSIONS = [...SCRIPT_CONFIG_EXTENSIONS, '.json', '.yaml', '.yml'];

const CONFIG_ARGUMENT =
  /\b(?:graphql-codegen(?:-esm)?|graphql-code-generator|gql-gen)(?: [^"&|;\n]{0,200}?)? (?:-c|--config)[ =](?:'|\\")?([\w./@-]+)/g;

export const CODEGEN_NAMES = [
  ...['codegen', 'codegen.config', '.codegenrc'].flatMap((stem) => EXTENSIONS.map((each) => stem + each)),
  '.codegenrc',
  'package.json',
];

/** The generator's config in a file of its own or in a `package.json`, if that is what the file holds. */
export async function readCodegenEntry(input: InputFile): Promise<ConfigEntry | undefined> {
  const entry = await readToolEntry(input, 'codegen');
  if (!entry) return undefined;
  // Other generators, and scripts of the project's own, are called `codegen.ts` too.
  const isGenerators =
    entry.has('generates') || (!entry.isKnown && input.readText().text.includes('generates'));
  return isGenerators ? entry : undefined;
}

/** The configs that the scripts of a `package.json` hand to the generator, as in `graphql-codegen -c api.yml`. */
function configsInScripts(manifest: InputFile): InputFile[] {
  const paths = Array.from(manifest.decode().file.text.matchAll(CONFIG_ARGUMENT), ([, path = '']) => path);
  return uniqueBy(
    paths.flatMap((path) => manifest.sibling(path) ?? []),
    ({ absolutePath }) => absolutePath,
  );
}

/** Each with the name of its file. Their paths start from the package, where scripts run. */
export async function readScriptConfigs(manifest: InputFile): Promise<[name: string, CodegenConfig][]> {
  const found: [string, CodegenConfig][] = [];
  for (const input of configsInScripts(manifest)) {
    const entry = await readCodegenEntry(input);
    const root = dirname(manifest.absolutePath);
    if (entry) found.push([basename(input.path), readCodegenOutputs(manifest.workspace, entry, { root })]);
  }
  return found;
}

async function readConfigs(input: InputFile): Promise<CodegenConfig[]> {
  const { workspace } = input;
  const own = await readCodegenEntry(input);
  if (own?.get('generates').isSet) return [readCodegenOutputs(workspace, own)];
  const isPackage = basename(input.path) === 'package.json';
  if (isPackage && !hasMapUnder(input, 'graphql')) return [];
  const whole = await readLiterals(input);
  const top = isPackage ? whole.get('graphql') : whole;
  const projects = top.has('projects') ? top.get('projects').entries() : [['default', top] as const];
  const wanted = workspace.options.project;
  return projects
    .filter(([name, project]) => (wanted ?? name) === name && project.get('extensions').has('codegen'))
    .map(([, project]) =>
      readCodegenOutputs(workspace, project.get('extensions').get('codegen'), { inherited: project }),
    );
}

/**
 * The configs of GraphQL Code Generator in the file that `--config` names, or else in the nearest file that has any.
 * A graphql-config has one for each project with `extensions.codegen`; any other file has one. A package with no
 * such file has those that its scripts name.
 */
export async function findCodegenConfigs(workspace: Workspace): Promise<CodegenConfig[]> {
  const named = workspace.options.config;
  if (named !== undefined) return readConfigs(namedFile(workspace, named));
  for (const folder of foldersToSearch(workspace)) {
    for (const name of new Set([...CODEGEN_NAMES, ...GRAPHQL_CONFIG_NAMES])) {
      const input = findFile(workspace, join(folder, name));
      const configs = input ? await readConfigs(input) : [];
      if (configs.length > 0) return configs;
    }
    const manifest = findFile(workspace, join(folder, 'package.json'));
    const ofScripts = manifest ? await readScriptConfigs(manifest) : [];
    if (ofScripts.length > 0) return ofScripts.map(([, config]) => config);
  }
  return [];
}
