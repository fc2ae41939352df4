import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildClientSchema, buildSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { describe, expect, it } from 'vitest';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith, readIn, writeFiles } from '../support/folder.js';
import { judgedFiles } from './support/judge.js';
import { fixture } from './support/server.js';
import { checkTypeScript } from './support/tools.js';

const SDL = fixture('plugins/schema.graphql');
const QUERY = 'query Address { apiURL }';
const OPERATIONS = { plugins: ['typescript-operations'] };

const configOf = (generates, more = {}) =>
  JSON.stringify({ schema: 'schema.graphql', documents: 'src/**/*.{ts,graphql}', generates, ...more });

const project = (generates, files = {}) =>
  folderWith({
    'codegen.json': configOf(generates),
    'schema.graphql': SDL,
    'src/a.graphql': QUERY,
    ...files,
  });

const run = (cwd, ...args) => gqlt(['codegen', ...args], { cwd });

describe('gqlt codegen with a config of GraphQL Code Generator', () => {
  it('writes the files that need only the schema', async () => {
    const cwd = project({
      'out/schema.graphql': { plugins: ['schema-ast'] },
      'out/schema.json': { plugins: ['introspection'], config: { minify: true } },
      'out/types.json': { plugins: ['fragment-matcher'] },
      'out/added.ts': {
        plugins: [{ add: { content: '// last', placement: 'append' } }, { add: '// first' }, 'typescript'],
      },
      'out/policies.ts': { plugins: ['typescript-apollo-client-helpers'] },
    });
    expect(await run(cwd)).toMatchObject({ status: 0 });
    // Its command line sorts a schema on loading it.
    const sorted = printSchema(lexicographicSortSchema(buildSchema(SDL)));
    const theirs = await judgedFiles(6, 'schema.graphql', { plugins: ['schema-ast'] }, sorted, []);
    expect(readIn(cwd, 'out/schema.graphql').trim()).toBe(theirs['schema.graphql'].trim());
    expect(printSchema(buildClientSchema(JSON.parse(readIn(cwd, 'out/schema.json'))))).toBe(sorted);
    expect(JSON.parse(readIn(cwd, 'out/types.json')).possibleTypes.Named).toEqual(['Keeper', 'Pet']);
    expect(readIn(cwd, 'out/added.ts')).toMatch(/\/\/ first\n.*export type Pet .*\/\/ last\n$/s);
    const use = `import type { TypedTypePolicies } from './policies';
      export const right: TypedTypePolicies = { Pet: { keyFields: ['name'] } };
      // @ts-expect-error
      export const wrong: TypedTypePolicies = { Pet: { keyFields: ['wings'] } };`;
    checkTypeScript({ 'policies.ts': readIn(cwd, 'out/policies.ts'), 'use.ts': use }, { forBundler: true });
  });

  it('imports the types of another output', async () => {
    const cwd = project({
      'out/types.ts': { plugins: ['typescript', 'typescript-operations'] },
      'out/hooks.ts': {
        plugins: ['typescript-react-apollo'],
        preset: 'import-types',
        presetConfig: { typesPath: './types' },
      },
    });
    expect(await run(cwd)).toMatchObject({ status: 0 });
    const files = { 'types.ts': readIn(cwd, 'out/types.ts'), 'hooks.ts': readIn(cwd, 'out/hooks.ts') };
    expect(files['hooks.ts']).toContain('<Types.AddressQuery, Types.AddressQueryVariables>');
    checkTypeScript(files, { forBundler: true });
  });

  it('names each output that it cannot make as asked, leaves it, and makes the rest', async () => {
    const generates = `{
      'plugin.ts': { plugins: ['typescript-resolvers'] },
      'near/': { preset: 'near-operation-file', plugins: ['typescript-operations'] },
      'option.ts': { plugins: ['typescript'], config: { numericEnums: true } },
      'computed.ts': { plugins: ['typescript'], config: { namingConvention: (name) => name } },
      'strict.ts': { plugins: ['typescript'], config: { strictScalars: true } },
      'script.js': { plugins: ['typed-document-node'] },
      'made.ts': { plugins: ['typescript'], hooks: { afterOneFileWrite: 'prettier --write' } },
    }`;
    const cwd = folderWith({
      'codegen.ts': `export default { schema: 'schema.graphql', generates: ${generates} };`,
      'schema.graphql': SDL,
      'option.ts': 'as it was',
    });
    const { status, stderr } = await run(cwd);
    expect(status).toBe(2);
    for (const reason of [
      /plugin\.ts was left.*the plugin typescript-resolvers/,
      /near was left.*the preset near-operation-file/,
      /option\.ts was left.*`numericEnums`/,
      /computed\.ts was left.*`namingConvention` is known only by running/,
      /strict\.ts was left.*scalar Date has no type/,
      /script\.js was left.*write TypeScript/,
      /does not run `hooks.afterOneFileWrite`: `prettier`/,
    ])
      expect(stderr).toMatch(reason);
    expect(readIn(cwd, 'option.ts')).toBe('as it was');
    expect(['plugin.ts', 'computed.ts', 'made.ts'].filter((path) => existsSync(join(cwd, path)))).toEqual([
      'made.ts',
    ]);
  });

  it.for([4, 6])('replaces what version %i wrote among the documents, and then checks it', async (major) => {
    const generates = {
      'src/gql/': { preset: 'client' },
      'src/hooks.ts': { plugins: ['typescript-operations', 'typescript-react-apollo'] },
    };
    const cwd = project(generates);
    for (const [path, output] of Object.entries(generates))
      writeFiles(cwd, await judgedFiles(major, path, output, SDL, ['query Old { apiURL }']));
    expect(await run(cwd, '--check')).toMatchObject({ status: 1 });
    const { status, stderr } = await run(cwd);
    expect(status, stderr).toBe(0);
    expect(readIn(cwd, 'src/gql/graphql.ts') + readIn(cwd, 'src/hooks.ts')).not.toContain('Old');
    expect(await run(cwd, '--check')).toMatchObject({ status: 0 });
  });

  it('writes a module even if there are no documents yet', async () => {
    const config = configOf(
      { 'out.ts': { plugins: ['typescript-react-apollo'] } },
      { ignoreNoDocuments: true },
    );
    const cwd = folderWith({ 'codegen.json': config, 'schema.graphql': SDL, 'src/a.ts': '' });
    expect(await run(cwd)).toMatchObject({ status: 0 });
    checkTypeScript(
      { 'out.ts': readIn(cwd, 'out.ts'), 'index.ts': "export * from './out';" },
      { forBundler: true },
    );
  });

  it('replaces no file that people wrote', async () => {
    const written = 'export const one = gql`query One { apiURL }`;';
    const cwd = project({ 'src/one.ts': OPERATIONS }, { 'src/one.ts': written });
    expect(await run(cwd)).toMatchObject({ status: 2 });
    expect(readIn(cwd, 'src/one.ts')).toBe(written);
  });

  it('finds the configs that the scripts of a package name', async () => {
    const scripts = { a: 'graphql-codegen --config codegen-a.json', b: 'graphql-codegen -c tools/b.json' };
    const cwd = folderWith({
      'package.json': JSON.stringify({ scripts }),
      'codegen-a.json': configOf({ 'a.ts': OPERATIONS }),
      'tools/b.json': configOf({ 'b.ts': OPERATIONS }),
      'schema.graphql': SDL,
      'src/a.graphql': QUERY,
    });
    expect(await run(cwd)).toMatchObject({ status: 0, stderr: 'Wrote a.ts.\nWrote b.ts.\n' });
  });

  it("follows the project's major, which a setting can keep, and else the newest", async () => {
    const typed = async (devDependencies, config = {}) => {
      const files = { 'package.json': JSON.stringify({ devDependencies }) };
      const cwd = project({ 'out.ts': { ...OPERATIONS, config } }, files);
      await run(cwd);
      return /apiURL\??:/.exec(readIn(cwd, 'out.ts'))?.[0];
    };
    expect(await typed({})).toBe('apiURL:');
    expect(await typed({ '@graphql-codegen/cli': '^5.0.2' })).toBe('apiURL?:');
    expect(await typed({}, { gqltVersions: { 'typescript-operations': 4 } })).toBe('apiURL?:');
  });

  it.for([
    ['catalog:', 'pnpm-workspace.yaml', "catalog:\n  '@graphql-codegen/cli': 5.0.2"],
    ['catalog:old', '.yarnrc.yml', "catalogs:\n  old:\n    '@graphql-codegen/cli': ^5.0.2"],
    ['catalog:', 'package.json', '{"workspaces":{"catalog":{"@graphql-codegen/cli":"5"}}}'],
  ])('follows the major that %s stands for in %s', async ([range, path, text]) => {
    const root = folderWith({
      [path]: text,
      'app/package.json': JSON.stringify({ devDependencies: { '@graphql-codegen/cli': range } }),
      'app/codegen.json': configOf({ 'out.ts': OPERATIONS }),
      'app/schema.graphql': SDL,
      'app/src/a.graphql': QUERY,
    });
    expect(await run(join(root, 'app'))).toMatchObject({ status: 0 });
    expect(readIn(root, 'app/out.ts')).toContain('apiURL?:');
  });

  it('demands the variables of a hook since typescript-react-apollo 4.3', async () => {
    const demands = async (version) => {
      const config = { gqltVersions: { 'typescript-react-apollo': version } };
      const cwd = project(
        { 'out.ts': { plugins: ['typescript-operations', 'typescript-react-apollo'], config } },
        { 'src/a.graphql': 'query One($id: ID!) { node(id: $id) { id } }' },
      );
      await run(cwd);
      return readIn(cwd, 'out.ts').includes('{ skip: boolean }');
    };
    expect([await demands('4.2'), await demands('4.3')]).toEqual([false, true]);
  });

  it('warns when a fragment gets the name of a type', async () => {
    const output = {
      plugins: ['typescript', 'typescript-operations'],
      config: { omitOperationSuffix: true },
    };
    const cwd = project({ 'out.ts': output }, { 'src/pet.graphql': 'fragment Pet on Pet { id }' });
    expect((await run(cwd)).stderr).toContain('Pet and fragment Pet are both generated as Pet');
  });

  it('compiles whatever the types of the schema are called', async () => {
    const names = ['DocumentNode', 'TypedDocument', 'ApolloHooks', 'ApolloTypes'];
    const outputOf = (plugin) => ({ plugins: ['typescript', 'typescript-operations', plugin] });
    const cwd = project(
      { 'typed.ts': outputOf('typed-document-node'), 'hooks.ts': outputOf('typescript-react-apollo') },
      { 'schema.graphql': SDL + names.map((name) => `enum ${name} { ONE }`).join('\n') },
    );
    expect(await run(cwd)).toMatchObject({ status: 0 });
    const files = { 'typed.ts': readIn(cwd, 'typed.ts'), 'hooks.ts': readIn(cwd, 'hooks.ts') };
    checkTypeScript(files, { forBundler: true });
  });

  it('leaves out an operation without a name, and suggests no flag that it would refuse', async () => {
    const { status, stderr } = await run(
      project({ 'out.ts': OPERATIONS }, { 'src/b.graphql': '{ apiURL }' }),
    );
    expect(status).toBe(0);
    expect(stderr).toContain('Name it, or leave its file out of `documents`.');
  });

  it('only warns of an import that leads nowhere, if the documents have the fragment', async () => {
    const query = '#import "./moved.graphql"\nquery One { ...Url }';
    const cwd = project({ 'out.ts': OPERATIONS }, { 'src/b.graphql': query });
    expect((await run(cwd)).status).not.toBe(0);
    expect(existsSync(join(cwd, 'out.ts'))).toBe(false);
    writeFiles(cwd, { 'src/c.graphql': 'fragment Url on Query { apiURL }' });
    expect(await run(cwd)).toMatchObject({ status: 0, stderr: expect.stringContaining('[missing-import]') });
  });

  it('keeps a preset fresh under --watch, also after an error', async () => {
    const cwd = project({ 'src/gql/': { preset: 'client' } });
    const watching = startGqlt(['codegen', '--watch'], { cwd });
    await eventually(() => expect(readIn(cwd, 'src/gql/graphql.ts')).toContain('AddressQuery'));
    writeFiles(cwd, { 'src/b.ts': 'graphql(`query Later { wings }`);' });
    await eventually(() => expect(watching.seen.stderr).toContain('wings'));
    writeFiles(cwd, { 'src/b.ts': 'graphql(`query Later { apiURL }`);' });
    await eventually(() => expect(readIn(cwd, 'src/gql/gql.ts')).toContain('query Later { apiURL }'));
  });
});
