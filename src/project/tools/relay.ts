import { basename, posix, resolve } from 'node:path';
import { isInside } from '../config-names.js';
import type { ConfigEntry } from '../literals/entry.js';
import type { Project } from '../model.js';
import {
  literalPartsOf,
  readToolEntry,
  required,
  SCRIPT_CONFIG_EXTENSIONS,
  type Tool,
  toolProject,
} from './tool.js';

const CONFIG_NAMES = ['.json', ...SCRIPT_CONFIG_EXTENSIONS].map((each) => `relay.config${each}`);
/** Some versions of Relay's compiler look for these too. */
const RC_NAMES = ['', '.json', '.yaml', '.yml', '.js', '.cjs'].map((each) => `.relayrc${each}`);

const DEFAULT_EXCLUDES = ['**/__mocks__/**', '**/__generated__/**'];

/** Relay reads no `.graphql` file as a document. */
const scriptsIn = (folder: string): string => posix.join(folder, '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}');

/** Up to Relay 12, `include` picks among the files of `src`. */
function sourcesOf(top: ConfigEntry): string[] {
  const folder = top.get('src').text() ?? '.';
  const included = top.has('include') ? top.get('include').texts() : ['**'];
  return included
    .map((pattern) => posix.join(folder, pattern))
    .map((pattern) => (posix.basename(pattern) === '**' ? scriptsIn(posix.dirname(pattern)) : pattern));
}

function excludesOf(top: ConfigEntry): string[] {
  const given = top.get('excludes', 'exclude');
  return given.isSet ? given.texts() : DEFAULT_EXCLUDES;
}

function relayProject(top: ConfigEntry, entry: ConfigEntry, root: string, parts: Partial<Project>): Project {
  const schema = entry.get('schema', 'schemaDir', 'schemaFiles');
  return toolProject(entry, {
    root,
    schema: () => required(schema.pointers(root), schema),
    client: () => ({ client: 'relay', config: { ...literalPartsOf(top), ...literalPartsOf(entry) } }),
    localSchema: () => entry.get('schemaExtensions').texts(),
    ...parts,
  });
}

/** A project and those that it is based on, whose fragments and local schema it may use. */
function withBases(name: string, projects: ConfigEntry): string[] {
  const names = new Set([name]);
  for (const each of names) {
    const base = projects.get(each).get('base').text();
    if (base !== undefined) names.add(base);
  }
  return [...names];
}

/** `sources` gives each folder to one project or to several, and a folder inside another beats it. */
function severalProjects(top: ConfigEntry): Project[] {
  const root = resolve(top.config.root, top.get('root').text() ?? '.');
  const projects = top.get('projects');
  const sources = top.get('sources').entries();
  return projects.entries().map(([name, entry]) => {
    const names = withBases(name, projects);
    const own = sources.filter(([, owners]) => owners.texts().some((owner) => names.includes(owner)));
    const folders = own.map(([folder]) => folder);
    const holds = (outer: string, inner: string): boolean =>
      isInside(resolve(root, inner), resolve(root, outer));
    const others = sources
      .map(([folder]) => folder)
      .filter((other) => !folders.includes(other) && folders.some((folder) => holds(folder, other)))
      .filter((other) => !folders.some((folder) => holds(other, folder)));
    return relayProject(top, entry, root, {
      name,
      documents: () => folders.map(scriptsIn),
      exclude: () => [...excludesOf(top), ...others.map((folder) => `./${folder}`)],
      localSchema: () => names.flatMap((each) => projects.get(each).get('schemaExtensions').texts()),
      isSchemaOnly: folders.length === 0,
    });
  });
}

export const relay: Tool = {
  fileNames: [...CONFIG_NAMES, 'package.json', ...RC_NAMES],
  async read(input) {
    const top = await readToolEntry(input, 'relay');
    if (!top) return [];
    // Other programs are called Relay too.
    const namesSchema = !top.isKnown || top.has('schema') || top.has('projects');
    if (RC_NAMES.includes(basename(input.path)) && !namesSchema) return [];
    if (top.has('projects')) return severalProjects(top);
    const parts = { documents: () => sourcesOf(top), exclude: () => excludesOf(top) };
    return [relayProject(top, top, top.config.root, parts)];
  },
};
