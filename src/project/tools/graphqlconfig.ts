import { GRAPHQL_CONFIG_NAMES, hasMapUnder } from '../config-names.js';
import { configOf, readGraphqlConfig } from '../graphql-config/find.js';
import type { Tool } from './tool.js';

/** A graphql-config that was found by looking down, and is therefore not run. */
export const unrunGraphqlConfig: Tool = {
  fileNames: GRAPHQL_CONFIG_NAMES,
  async read(input) {
    if (input.path.endsWith('package.json') && !hasMapUnder(input, 'graphql')) return [];
    const top = await readGraphqlConfig(input, false);
    return top.value ? configOf(input.workspace, top).projects : [];
  },
};

/** The first version of graphql-config, which the JetBrains plugin wrote for years. */
export const graphqlconfig: Tool = {
  fileNames: ['.graphqlconfig', '.graphqlconfig.yml', '.graphqlconfig.yaml', '.graphqlconfig.json'],
  async read(input) {
    const top = await readGraphqlConfig(input, false);
    if (!top.value) return [];
    return configOf(input.workspace, top).projects.map((project) => ({
      ...project,
      // Here a project has the schema of the top unless it names its own, and `*.graphql` means any depth.
      schema: () => (project.schema().length > 0 ? project.schema() : top.get('schemaPath').pointers()),
      documents: () => project.documents().map((pattern) => pattern.replace(/^\*(?=[^*/][^/]*$)/, '**/*')),
    }));
  },
};
