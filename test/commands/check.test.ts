import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { check } from '../../commands/library.js';
import { renderReport } from '../../src/report/index.js';
import { REPORT_FORMATS } from '../../src/report/options.js';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith, PROJECT_ROOT, repositoryWith, writeFiles } from '../support/folder.js';

const SCHEMA =
  'type Query { book: Book } type Book { id: ID! title: String old: Int @deprecated(reason: "Gone.") }';
const CONFIG = 'schema: schema.graphql\ndocuments: src\n';
const APP = {
  '.graphqlrc.yml': CONFIG,
  'schema.graphql': SCHEMA,
  'src/a.graphql': 'query A { book { id } }',
};
const CACHE = "export const cache = new InMemoryCache({ typePolicies: { Book: { keyFields: ['title'] } } });";

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
const statuses = ({ checks }) => Object.fromEntries(checks.map((step) => [step.check, step.status]));
const run = (files, options = {}) => check({ cwd: folderWith(files), env: {}, ...options });

test.each(REPORT_FORMATS)('the %s report says that the diff was skipped, and why', async (format) => {
  expect(await renderReport(format, await run(APP), { command: 'check' })).toContain(
    'not in a git repository',
  );
});

test('a project that cannot load stops no other, and the run exits 2', async () => {
  const cwd = folderWith({
    ...under('web', { ...APP, 'src/a.graphql': 'query A { nope }' }),
    ...under('admin', { ...APP, 'schema.graphql': 'type {' }),
  });
  const { status, stdout } = await gqlt(['check', '--format', 'json'], { cwd });
  const report = JSON.parse(stdout);
  expect(status).toBe(2);
  expect(report.findings).toMatchObject([{ severity: 'error', file: 'web/src/a.graphql' }]);
  expect(report.checks[0]).toMatchObject({ check: 'load', projects: ['admin'], status: 'incomplete' });
});

test('the cache is found outside the documents, and not in a test or a comment', async () => {
  const others = { 'src/a.test.ts': CACHE, 'src/b.ts': `// ${CACHE}` };
  expect(statuses(await run({ ...APP, ...others }))['cache-lint']).toBe('skipped');
  expect(statuses(await run({ ...APP, ...others, 'lib/client.ts': CACHE }))['cache-lint']).toBe('failed');
});

test('a stale file of generates fails, and a missing one that git ignores does not', async () => {
  const generates = 'extensions: { gqlt: { generates: { hash.txt: hash, local.txt: hash } } }';
  const cwd = repositoryWith({
    ...APP,
    '.graphqlrc.yml': CONFIG + generates,
    'hash.txt': 'old',
    '.gitignore': 'local.txt',
  });
  const { status, stdout } = await gqlt(['check', '--format', 'json'], { cwd });
  expect([status, JSON.parse(stdout).findings]).toMatchObject([
    1,
    [{ code: 'stale-output', file: 'hash.txt' }],
  ]);
});

test('the built library checks generates as the command does', async () => {
  const entries =
    '{ hash.txt: hash, a.ts: codegen ts, b.graphql: { command: introspect, source: schema.graphql } }';
  const cwd = folderWith({
    ...APP,
    '.graphqlrc.yml': `${CONFIG}extensions: { gqlt: { generates: ${entries} } }`,
  });
  const library = pathToFileURL(join(PROJECT_ROOT, 'dist/lib/index.js'));
  const code = `import('${library}').then((gqlt) => gqlt.check({ env: {} })).then(JSON.stringify).then(console.log)`;
  const checked = () => JSON.parse(execFileSync(process.execPath, ['-e', code], { cwd, encoding: 'utf8' }));
  await gqlt(['codegen'], { cwd });
  expect(statuses(checked()).generates).toBe('passed');
  writeFiles(cwd, { 'a.ts': 'old' });
  expect(checked().findings).toMatchObject([{ code: 'stale-output', file: 'a.ts' }]);
});

test('a supergraph that is found further down is compared with its base', async () => {
  const yaml = 'subgraphs:\n  a: { routing_url: "http://localhost:1", schema: { file: ../a.graphql } }\n';
  const cwd = repositoryWith({ 'router/supergraph.yaml': yaml, 'a.graphql': 'type Query { a: Int b: Int }' });
  writeFiles(cwd, { 'a.graphql': 'type Query { a: Int }' });
  expect(statuses(await check({ cwd, env: {} }))).toMatchObject({ compose: 'passed', diff: 'failed' });
});

test.each([
  ['a.ts', Buffer.from('\ufeffgql`query B { book { id } }`', 'utf16le'), true],
  ['a.vue', '<script>gql`{ book { id } }`</script>', true],
  ['a.mdx', 'export const b = gql`query B { book { id } }`;\n', true],
  ['a.mdx', '```graphql\nquery B { book { id } }\n```\n', false],
  ['a.graphql', '"""One"""\nscalar A\nquery B { book { id } }\n"""Two"""\nscalar C', true],
  ['a.graphql', '"""\n{ book { id } }\n"""\nscalar A', false],
])('the search of an unlisted %s tells whether it holds documents (%#)', async (path, text, holds) => {
  const { findings } = await run({ ...APP, [path]: text });
  expect(findings.map(({ code }) => code)).toEqual(holds ? ['uncovered-documents'] : []);
});

test('each script is read once, unless it holds something', async () => {
  const cwd = folderWith({ ...APP, 'src/listed.ts': 'export {};', 'lib/unlisted.ts': 'export {};' });
  const read = [];
  await check({ cwd, env: {}, onRead: ({ path, isMissing }) => isMissing || read.push(path) });
  expect(read.filter((path) => path.endsWith('listed.ts'))).toEqual([
    join(cwd, 'src/listed.ts'),
    join(cwd, 'lib/unlisted.ts'),
  ]);
});

test('a supergraph that is the schema of no project is linted, or else named', async () => {
  const yaml = 'subgraphs:\n  a: { routing_url: "http://localhost:1", schema: { file: a.graphql } }\n';
  const withSubgraph = (sdl) => run({ ...APP, 'router/supergraph.yaml': yaml, 'router/a.graphql': sdl });
  const { findings } = await withSubgraph('type Query { bad_name: Int }');
  expect(findings).toMatchObject([{ code: 'naming-convention', file: 'router/a.graphql' }]);
  const { checks } = await withSubgraph('type Query { a: Int @inaccessible }');
  expect(checks[1].detail).toContain('router/supergraph.yaml was not composed, and so not linted.');
});

test('documents that no project lists are a warning, and listed ones that are missing an error', async () => {
  const files = { ...APP, 'other/b.graphql': '{ book { id } }' };
  expect(await run(files)).toMatchObject({ failed: false, findings: [{ code: 'uncovered-documents' }] });
  expect((await run(files, { maxWarnings: 0 })).failed).toBe(true);
  await expect(run({ ...APP, 'src/a.graphql': '' })).rejects.toThrow('No documents');
});

test('an unlisted document that does not parse is in that warning, unless it is generated or SDL', async () => {
  const broken = {
    'other/b.graphql': 'query B {',
    'other/c.generated.graphql': 'query C {',
    'other/d.graphql': 'type D {',
  };
  expect((await run({ ...APP, ...broken })).findings).toMatchObject([
    { code: 'uncovered-documents', message: 'No project lists 1 file with documents: other/b.graphql.' },
  ]);
});

test('a syntax error that also stops the diff is printed once', async () => {
  const cwd = repositoryWith(APP);
  writeFiles(cwd, { 'schema.graphql': SCHEMA.replace('title: String', ''), 'src/b.graphql': 'query B {' });
  const { status, stdout, stderr } = await gqlt(['check'], { cwd });
  expect([status, `${stdout}${stderr}`.match(/Syntax error/g).length]).toEqual([2, 1]);
  expect(stderr).toContain('cannot be read in full');
  expect((await gqlt(['check', '-o', 'report.txt'], { cwd })).stderr).toContain('Syntax error');
});

test("the subgraphs of an app's supergraph.yaml are linted, and a saved supergraph is not", async () => {
  const files = {
    'supergraph.yaml':
      'subgraphs: { a: { schema: { file: a.graphql } }, b: { schema: { file: b.generated.graphql } } }',
    'a.graphql': 'type Query { shelf_count: Int }',
    'b.generated.graphql': 'type Query { book_count: Int }',
    'src/a.graphql': 'query A { shelf_count }',
  };
  const cwd = folderWith(files);
  const lintedWith = async (schema) => {
    writeFiles(cwd, { '.graphqlrc.yml': CONFIG.replace('schema.graphql', schema) });
    return (await check({ cwd, env: {}, only: ['lint'] })).findings;
  };
  expect(await lintedWith('supergraph.yaml')).toMatchObject([
    { code: 'naming-convention', file: 'a.graphql' },
  ]);
  writeFiles(cwd, { 'saved.graphql': (await gqlt(['compose', 'supergraph.yaml'], { cwd })).stdout });
  rmSync(join(cwd, 'supergraph.yaml'));
  expect(await lintedWith('saved.graphql')).toEqual([]);
});

test('a check that does not exist is refused', async () => {
  await expect(run(APP, { skip: ['lint,dif'] })).rejects.toMatchObject({ help: 'Did you mean diff?' });
});

test('--watch checks again on a save', async () => {
  const cwd = repositoryWith(APP);
  const { seen } = startGqlt(['check', '--watch'], { cwd });
  await eventually(() => expect(seen.stderr).toContain('Watching'));
  writeFiles(cwd, { 'schema.graphql': SCHEMA.replace('id: ID!', '') });
  await eventually(() => expect(seen.stdout).toContain('Failed: validate and diff.'));
});

test('github and sarif give paths from the top of the repository', async () => {
  const cwd = join(
    repositoryWith(under('apps/web', { ...APP, 'src/a.graphql': 'query A { nope }' })),
    'apps/web',
  );
  const output = async (format) => (await gqlt(['check', '--format', format], { cwd })).stdout;
  expect(await output('github')).toContain('::error file=apps/web/src/a.graphql,');
  expect(await output('sarif')).toContain('"uri": "apps/web/src/a.graphql"');
});

test('pretty makes one entry of the repeats of a cause, and --verbose lists them', async () => {
  const queries = Array.from({ length: 9 }, (_, index) => `query Q${index} { book { old } }`);
  const result = await run({ ...APP, 'src/a.graphql': queries.join('\n') });
  const text = await renderReport('pretty', result, { command: 'check' });
  expect(text.match(/^warning:/gm)).toHaveLength(1);
  expect(text).toMatch(/8 more places\n.*a\.graphql:2:19[\s\S]*and 5 more, which --verbose lists/);
  const verbose = await renderReport('pretty', result, { command: 'check', verbose: true });
  expect(verbose.match(/^warning:/gm)).toHaveLength(9);
});

test('pretty counts the warnings of a code past the tenth, and never an error', async () => {
  const many = (severity) =>
    Array.from({ length: 12 }, (_, line) => ({ code: 'c', severity, message: `M${line}`, file: 'a', line }));
  const findings = [...many('error'), ...many('warning')];
  const text = await renderReport('pretty', { findings, summary: {}, failed: true }, { command: 'check' });
  expect(text.match(/^error: M/gm)).toHaveLength(12);
  expect(text.match(/^warning: M/gm)).toHaveLength(10);
  expect(text).toContain('warning: 2 more warnings, which --verbose lists');
});
