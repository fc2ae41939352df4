// graphql-eslint, as the judge of the rules that share its names.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import plugin from '@graphql-eslint/eslint-plugin';
import { Linter } from 'eslint';

/** What graphql-eslint reports in some files of a folder. `rules` has its settings, without the plugin's prefix. */
export function judge(folder, { schema, documents, files, rules }) {
  const inFolder = (paths) => [paths ?? []].flat().map((path) => join(folder, path));
  const graphQLConfig = { schema: inFolder(schema), documents: inFolder(documents) };
  const config = {
    files: ['**/*.{graphql,graphqls,gql}'],
    languageOptions: { parser: plugin.parser, parserOptions: { graphQLConfig } },
    plugins: { judge: plugin },
    rules: Object.fromEntries(Object.entries(rules).map(([code, setting]) => [`judge/${code}`, setting])),
  };
  const linter = new Linter({ cwd: folder });
  return files.flatMap((file) =>
    linter.verify(readFileSync(join(folder, file), 'utf8'), config, join(folder, file)).map((found) => {
      if (found.fatal) throw new Error(found.message);
      return { code: found.ruleId.replace('judge/', ''), file, line: found.line, message: found.message };
    }),
  );
}
