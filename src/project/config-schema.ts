import { rulesJsonSchema } from './rules/choices.js';
import { SETTINGS } from './settings.js';
/** The JSON Schema of a graphql-config, as far as gqlt's own settings go. The build writes it to a file. */
export function configJsonSchema(): object {
  const settings = Object.entries(SETTINGS).map(([key, { type, describe }]) => [
    key,
    { description: describe, ...type.jsonSchema },
  ]);
  const extensions = { type: 'object', properties: { gqlt: { $ref: '#/definitions/settings' } } };
  const project = { type: 'object', properties: { extensions } };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: "gqlt's settings in a graphql-config",
    type: 'object',
    properties: { extensions, projects: { type: 'object', additionalProperties: project } },
    definitions: {
      settings: { type: 'object', properties: Object.fromEntries(settings), additionalProperties: false },
      rules: rulesJsonSchema(),
    },
  };
}
