// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples are scripts
import { expect, test } from 'vitest';
import { cacheLint, coverage, diff, validate } from '../../src/index.js';
import { renderReport } from '../../src/report/index.js';
import { gqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';

const APP = {
  'schema.graphql': 'type Query { a: ID }',
  'src/a.graphql': 'query A { ...F } fragment F on Query { a }',
};
const COMPUTED = { 'src/b.ts': 'gql`query B { ${pick()} }`' };

test.each([
  ['validate', (cwd) => validate('src', { cwd })],
  ['coverage', (cwd) => coverage('src', { cwd })],
  ['cache lint', (cwd) => cacheLint('src', { cwd })],
  ['diff', (cwd) => diff('schema.graphql', 'schema.graphql', { cwd, documents: 'src' })],
])('%s counts what it checked, and warns of what it could not', async (_command, run) => {
  expect(await run(folderWith({ ...APP, ...COMPUTED }))).toMatchObject({
    findings: [{ severity: 'warning', file: 'src/b.ts', line: 1 }],
    projects: [{ schema: ['schema.graphql'], files: 2, operations: 1, fragments: 1, unchecked: 1 }],
  });
});

test.each([
  'validate src',
  'coverage src',
  'cache lint src',
  'diff schema.graphql schema.graphql --documents src',
])('`gqlt %s` names it once and ends with the count', async (line) => {
  const { status, stdout, stderr } = await gqlt(line.split(' '), {
    cwd: folderWith({ ...APP, ...COMPUTED }),
  });
  expect([status, stderr.replace(/^Using .*\n/, '')]).toEqual([0, '']);
  expect(stdout).toMatch(/src\/b\.ts:1:.* 1 place could not be checked\.\n$/s);
});

test.each(['pretty', 'markdown', 'github', 'junit', 'html'] as const)(
  'a quiet %s report has the count',
  async (format) => {
    const result = await validate('src', { cwd: folderWith({ ...APP, ...COMPUTED }) });
    const report = await renderReport(format, result, { command: 'validate', quiet: true });
    expect(report).toContain('1 place could not be checked');
  },
);

test('a project is named with its origin and its schema', async () => {
  const cwd = folderWith({
    ...APP,
    'admin/b.graphql': '{ a }',
    '.graphqlrc.json': JSON.stringify({
      projects: {
        shop: { schema: './schema.graphql', documents: 'src' },
        admin: { schema: 'schema.graphql', documents: 'admin' },
      },
    }),
  });
  const origin = { file: '.graphqlrc.json' };
  expect((await validate([], { cwd })).projects).toMatchObject([
    { name: 'shop', origin, schema: ['schema.graphql'], fragments: 1 },
    { name: 'admin', origin, schema: ['schema.graphql'], fragments: 0 },
  ]);
  expect((await validate('src', { cwd, schema: 'schema.graphql' })).projects).toMatchObject([
    { origin: 'flags' },
  ]);
});

test('a project with no documents is not passed over', async () => {
  const schema = 'schema.graphql';
  const projects = { shop: { schema, documents: 'src' }, admin: { schema, documents: 'amdin/*.ts' } };
  const cwd = folderWith({ ...APP, '.graphqlrc.json': JSON.stringify({ projects }) });
  expect(await validate([], { cwd })).toMatchObject({
    findings: [{ code: 'empty-project', file: '.graphqlrc.json' }],
    projects: [{ name: 'shop', unchecked: 1 }],
  });
});

test('a glob that matches no file is an error where it is named, and a warning in a config', async () => {
  const config = 'schema: schema.graphql\ndocuments: [src, "scr/**/*.ts"]';
  const cwd = folderWith({ ...APP, '.graphqlrc.yml': config, 'plain.ts': 'export {};' });
  await expect(validate(['src', 'scr/**/*.ts'], { cwd })).rejects.toThrow('scr/**/*.ts');
  expect(await validate([], { cwd })).toMatchObject({
    failed: false,
    findings: [{ code: 'empty-path', file: '.graphqlrc.yml' }],
  });
  // A hook names every staged file.
  expect((await validate(['src/a.graphql', 'plain.ts'], { cwd })).findings).toEqual([]);
});

test('a search for fragments that has to give up says so', async () => {
  const cwd = folderWith({
    ...APP,
    'src/c.graphql': 'query C { ...F }',
    '.graphqlrc.yml': 'schema: schema.graphql\ndocuments: [src, "git:main:src"]',
  });
  const { findings } = await validate('src/c.graphql', { cwd, schema: 'schema.graphql' });
  expect(findings.map(({ code }) => code)).toEqual(['unsearched-project', 'unknown-fragment']);
});

test('coverage names the selections that the schema lacks', async () => {
  const { findings } = await coverage('src', { cwd: folderWith({ ...APP, 'src/c.graphql': '{ b { a } }' }) });
  expect(findings).toMatchObject([{ code: 'unknown-field', severity: 'warning', file: 'src/c.graphql' }]);
});
