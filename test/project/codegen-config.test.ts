import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Workspace } from '../../src/load/workspace.js';
import { findCodegenConfigs } from '../../src/project/tools/codegen-find.js';
import { folderWith } from '../support/folder.js';

async function read(files, options = {}) {
  const cwd = folderWith(files);
  const [config] = await findCodegenConfigs(new Workspace({ cwd, env: {}, ...options }));
  return { cwd, ...config };
}

const sourcesOf = (output) => output.schema().map(({ source }) => source);

test('an output has its own parts and those of the top, and what is no literal has a place', async () => {
  const { cwd, outputs } = await read({
    'codegen.ts': `import { writeFileSync } from 'node:fs';
import { scalars } from './scalars';
writeFileSync(__dirname + '/ran', '');
export default {
  schema: 'a.graphql',
  config: { scalars, enumsAsTypes: false },
  generates: {
    'out.ts': {
      schema: 'b.graphql',
      documents: ['src/*.ts'],
      plugins: ['typescript', { add: { content: 'x' } }],
      config: { enumsAsTypes: true, namingConvention: (name) => name },
    },
    'gql/': { preset: 'client', presetConfig: { gqlTagName: 'gql' } },
  },
} satisfies object;`,
    'scalars.ts': "export const scalars = { Date: 'string' };",
  });
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
  expect(outputs.map(sourcesOf)).toEqual([['a.graphql', 'b.graphql'], ['a.graphql']]);
  expect(outputs).toMatchObject([
    {
      path: 'out.ts',
      place: { file: 'codegen.ts', line: 8 },
      plugins: [{ name: 'typescript' }, { name: 'add', config: { content: 'x' } }],
      config: { scalars: { Date: 'string' }, enumsAsTypes: true },
      notLiteral: [{ keys: ['generates', 'out.ts', 'config', 'namingConvention'], place: { line: 12 } }],
    },
    { preset: 'client', presetConfig: { gqlTagName: 'gql' }, notLiteral: [] },
  ]);
});

test.each([
  ["process.env.UNSET || 'a.graphql'", 'a.graphql'],
  ["process.env.REAL ?? 'a.graphql'", 'real'],
  ["process.env['IN_FILE'] + '.graphql'", 'local.graphql'],
  ["process.env.REAL === 'real' ? 'yes' : 'no'", 'yes'],
  ["['a'].map((name) => name + '.graphql')", 'a.graphql'],
  ["require('node:path').join(__dirname, 'api', 'a.graphql')", 'CWD/api/a.graphql'],
  [`\`\${process.cwd()}/a.graphql\``, 'CWD/a.graphql'],
])('%s is known without running it', async (expression, source) => {
  const files = {
    'codegen.js': `module.exports = { schema: ${expression}, generates: { 'a.ts': ['typescript'] } };`,
    '.env': 'REAL=file\nIN_FILE=plain',
    '.env.local': 'IN_FILE=local',
  };
  const { cwd, outputs } = await read(files, { env: { REAL: 'real' } });
  expect(sourcesOf(outputs[0])).toEqual([source.replace('CWD', cwd)]);
});

test('a schema that is computed is named at its place', async () => {
  const { outputs } = await read({
    'codegen.ts': "import { find } from 'x';\nexport default {\n  schema: find(),\n  generates: { a: {} } };",
  });
  expect(() => outputs[0].schema()).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('`schema` is known only by running'),
      place: expect.objectContaining({ file: 'codegen.ts', line: 3 }),
    }),
  );
});

test.each([
  ['codegen.yml', 'schema: a.graphql\ngenerates:\n  a.ts: [typescript]'],
  [
    'package.json',
    '{"codegen": {"schema": "a.graphql", "generates": {"a.ts": {"plugins": ["typescript"]}}}}',
  ],
  ['.graphqlrc', 'schema: a.graphql\nextensions: { codegen: { generates: { a.ts: [typescript] } } }'],
])('%s holds one', async (name, text) => {
  const { outputs } = await read({ [name]: text });
  expect(outputs).toMatchObject([{ path: 'a.ts', plugins: [{ name: 'typescript' }] }]);
  expect(sourcesOf(outputs[0])).toEqual(['a.graphql']);
});

test('paths start from the top where only that finds them', async () => {
  const files = {
    'libs/ui/codegen.yml': 'documents: libs/ui/src/*.ts\ngenerates: {}',
    'libs/ui/src/a.ts': '',
  };
  const { cwd, root } = await read(files, { config: 'libs/ui/codegen.yml' });
  expect(root).toBe(cwd);
});
