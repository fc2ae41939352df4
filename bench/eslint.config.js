// The peer of the lint rows. Its rules come from the command line.
import plugin from '@graphql-eslint/eslint-plugin';

export default {
  files: ['**/*.graphql'],
  languageOptions: { parser: plugin.parser, parserOptions: { graphQLConfig: { schema: 'x1/lint.graphql' } } },
  plugins: { graphql: plugin },
};
