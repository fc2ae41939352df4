import { dirname, resolve } from 'node:path';
import { parseJson } from '../../core/json/text.js';
import { placeOfKeys } from '../../core/key-places.js';
import { TextFile } from '../../core/text-file.js';
import { findFile, type InputFile } from '../../load/files/input-file.js';
import type { SchemaPointer } from '../../load/pointer.js';
import { ConfigEntry } from '../literals/entry.js';
import { Variables } from '../variables.js';
import { required, type Tool, toolProject } from './tool.js';

const PLUGIN = /gql\.tada\/(?:ts-plugin|lsp)|@0no-co\/graphqlsp/;
const MAX_EXTENDS = 10;

/** A string is matched too, so that what it holds is passed over. An unclosed one ends with its line. */
const COMMENT = /("(?:[^"\\\n]|\\.)*"?)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const TRAILING_COMMA = /("(?:[^"\\\n]|\\.)*"?)|,(?=\s*[}\]])/g;

/** A tsconfig is JSON with comments and trailing commas. They are blanked, which keeps every place. */
function readTsconfig(input: InputFile): ConfigEntry {
  const blank = (match: string, string?: string): string => string ?? match.replace(/[^\r\n]/g, ' ');
  const text = input.readText().text.replace(COMMENT, blank).replace(TRAILING_COMMA, blank);
  const file = new TextFile(text, { path: input.path });
  const value = parseJson(file);
  const config = { file: input.path, root: dirname(input.absolutePath), value };
  return new ConfigEntry(
    { ...config, placeOf: (keys) => placeOfKeys(file, keys) },
    new Variables(input),
    [],
    value,
  );
}

/** The plugin's entry in a tsconfig, or in one that it extends. Most have none, and those are not parsed. */
function findPlugin(input: InputFile, depth = 0): ConfigEntry | undefined {
  const { text } = input.decode().file;
  if (PLUGIN.test(text)) {
    const plugins = readTsconfig(input).get('compilerOptions').get('plugins').items();
    return plugins.find((plugin) => PLUGIN.test(String(plugin.get('name').value)));
  }
  const [, path] = /"extends"\s*:\s*\[?\s*"(\.[^"]*)"/.exec(text) ?? [];
  const base = path && depth < MAX_EXTENDS && (input.sibling(path) ?? input.sibling(`${path}.json`));
  // A tsconfig that takes the plugin from a folder above belongs to the project of that folder.
  const isOwn = base && !(base.path.endsWith('tsconfig.json') && path.startsWith('..'));
  return isOwn && !/"plugins"\s*:/.test(text) ? findPlugin(base, depth + 1) : undefined;
}

export const tada: Tool = {
  fileNames: ['tsconfig.json', 'tsconfig.app.json', 'jsconfig.json'],
  async read(input) {
    const plugin = findPlugin(input);
    if (!plugin) return [];
    const root = dirname(input.absolutePath);
    const baseOf = ({ value }: ConfigEntry): string =>
      typeof value === 'string' && findFile(input.workspace, resolve(root, value))
        ? root
        : plugin.config.root;
    const schemaOf = (schema: ConfigEntry): SchemaPointer[] =>
      schema.isMap
        ? [schema.get('url').pointer(root, schema)]
        : required(schema.pointers(baseOf(schema)), schema);

    const filesOf = async (entry: ConfigEntry, files: InputFile[]): Promise<InputFile[]> => {
      const { filesOfSchema } = await import('./tada-files.js');
      return filesOfSchema(files, entry.get('tadaOutputLocation').text() ?? '');
    };

    const entries = plugin.has('schemas') ? plugin.get('schemas').items() : [plugin];
    const { value: tag } = plugin.get('template');
    return entries.map((entry, index) =>
      toolProject(entry, {
        name: entries.length === 1 ? 'default' : (entry.get('name').text() ?? String(index + 1)),
        root,
        origin: { file: input.path },
        schema: () => schemaOf(entry.get('schema')),
        documents: () => ['**/*.{ts,tsx,mts,cts,js,jsx,vue,svelte,astro}'],
        exclude: () => ['*.d.ts'],
        settings: () => (typeof tag === 'string' ? { tags: [tag] } : {}),
        client: () => ({ client: 'gql.tada' }),
        narrow: entries.length > 1 ? (files) => filesOf(entry, files) : undefined,
      }),
    );
  },
};
