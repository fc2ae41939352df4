import type { SchemaPointer } from '../../load/pointer.js';
import type { ConfigEntry } from '../literals/entry.js';
import { readLiterals } from '../literals/read.js';
import { SCRIPT_CONFIG_EXTENSIONS, type Tool, toolProject } from './tool.js';

const DEFAULT_INCLUDES = ['src/**/*.{ts,tsx,js,jsx,graphql,gql}'];
const DEFAULT_EXCLUDES = ['**/__tests__'];

/** A saved file of the client's service or of the server's, or else the address of one. */
function schemaOf(top: ConfigEntry): SchemaPointer[] {
  const services = [top.get('client').get('service'), top.get('service')];
  const saved = services.map((service) => service.get('localSchemaFile')).find(({ isSet }) => isSet);
  if (saved) return saved.pointers();
  const endpoint = [...services, top.get('service').get('endpoint')].find((each) => each.get('url').isSet);
  if (endpoint) return [endpoint.get('url').pointer(top.config.root, endpoint)];
  throw top.refuse(
    'has no `localSchemaFile` and no `url`',
    'gqlt does not read a graph from GraphOS. Save its schema, and name that file there or with --schema.',
  );
}

export const apollo: Tool = {
  fileNames: [...SCRIPT_CONFIG_EXTENSIONS, '.json', '.yaml', '.yml'].map((each) => `apollo.config${each}`),
  async read(input) {
    const top = await readLiterals(input);
    const client = top.get('client');
    // With neither, it sets up Rover for the editor.
    if (!client.isSet && !top.has('service')) return [];
    const listOf = (key: string, fallback: string[]): string[] =>
      client.get(key).isSet ? client.get(key).texts() : fallback;
    const { value: tag } = client.get('tagName');
    const project = toolProject(top, {
      schema: () => schemaOf(top),
      documents: () => (client.isSet ? listOf('includes', DEFAULT_INCLUDES) : []),
      exclude: () => listOf('excludes', DEFAULT_EXCLUDES),
      settings: () => (typeof tag === 'string' ? { tags: [tag] } : {}),
      isSchemaOnly: !client.isSet,
    });
    return [project];
  },
};
