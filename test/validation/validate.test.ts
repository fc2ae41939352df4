import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { repeatedValidate, validate } from '../../src/api/validate.js';
import { InputLog } from '../../src/load/files/input-log.js';
import { concludeValidation } from '../../src/validation/result.js';
import { brief, NURSERY_SDL } from '../support/documents.js';
import { folderWith, repositoryWith, writeFiles } from '../support/folder.js';

const BAD = '{ plants { colour } }';

function run(files, paths, options = {}) {
  return validate(paths, {
    cwd: folderWith({ 'schema.graphql': NURSERY_SDL, ...files }),
    env: {},
    ...options,
  });
}
const filesOf = async (result) => (await result).findings.map(({ file }) => file);

describe('which documents', () => {
  const files = {
    'src/a.graphql': BAD,
    'src/a.test.ts': `gql\`${BAD}\``,
    'old/b.gql': BAD,
    'node_modules/c.graphql': BAD,
  };

  test('with nothing named, those of the working folder', async () => {
    expect(await filesOf(run(files))).toEqual(['old/b.gql', 'src/a.graphql', 'src/a.test.ts']);
  });

  test("a graphql-config's, less its exclude and --ignore", async () => {
    const config = {
      '.graphqlrc.yml': 'schema: schema.graphql\ndocuments: "**/*.{graphql,gql,ts}"\nexclude: old',
    };
    expect(await filesOf(run({ ...files, ...config }, [], { ignore: ['*.test.ts'] }))).toEqual([
      'src/a.graphql',
    ]);
  });

  test('a glob passes over JSON that is no manifest', async () => {
    expect(await filesOf(run({ ...files, 'src/data.json': '[1]' }, 'src/*.{graphql,json}'))).toEqual([
      'src/a.graphql',
    ]);
  });

  test('those of a git revision, with their imports at that revision', async () => {
    const cwd = repositoryWith({
      'schema.graphql': NURSERY_SDL,
      'q.graphql': '#import "./f.graphql"\n{ ...F }',
      'f.graphql': `fragment F on Query ${BAD}`,
    });
    writeFiles(cwd, { 'f.graphql': 'fragment F on Query { __typename }' });
    const { findings } = await validate('git:main:q.graphql', { cwd });
    expect(findings).toMatchObject([{ code: 'unknown-field', file: 'f.graphql', revision: 'main' }]);
  });

  test('one file of a project is checked with its fragments, and its own are not called unused', async () => {
    const project = {
      '.graphqlrc.yml': 'schema: schema.graphql\ndocuments: src',
      'src/q.graphql': '{ plants { ...F } }',
      'src/f.graphql': 'fragment F on Plant { id }',
      'src/bad.graphql': BAD,
    };
    expect(await filesOf(run(project, 'src/q.graphql'))).toEqual([]);
    expect(await filesOf(run(project, 'src/f.graphql'))).toEqual([]);
  });

  test('only type definitions are no documents', async () => {
    await expect(run({}, '.')).rejects.toThrow('No documents were found');
  });
});

describe('several projects', () => {
  const files = {
    '.graphqlrc.yml':
      'projects:\n  shop: { schema: schema.graphql, documents: shop }\n  blog: { schema: blog.graphql, documents: blog }',
    'blog.graphql': 'type Query { posts: [String] }',
    'shop/a.graphql': '{ plants { id } posts }',
    'blog/b.graphql': '{ posts plants }',
  };
  const coordinatesOf = async (result) => (await result).findings.map(({ coordinate }) => coordinate);

  test('each is checked against its own schema', async () => {
    expect(await coordinatesOf(run(files))).toEqual(['Query.plants', 'Query.posts']);
    expect(await coordinatesOf(run(files, [], { project: 'shop' }))).toEqual(['Query.posts']);
  });

  test('named files go to the projects that list them', async () => {
    expect(await coordinatesOf(run(files, 'blog/b.graphql'))).toEqual(['Query.plants']);
    await expect(run({ ...files, 'stray.graphql': BAD }, 'stray.graphql')).rejects.toThrow(
      'several projects',
    );
  });
});

describe('--variables', () => {
  const operations = `query A($id: ID!, $filter: Filter, $n: Int! = 1) { plant(id: $id) { id } plants(filter: $filter, first: $n) { id } }
    query B($id: ID!) { chosen @client @export(as: "id") plant(id: $id) { id } }`;
  const check = (json, operation) =>
    run({ 'q.graphql': operations, 'v.json': json }, 'q.graphql', { variables: 'v.json', operation });

  test('missing, unknown and wrong values are found at their places', async () => {
    const { findings } = await check(
      '{\n"di": 1,\n"n": null,\n"filter": { "name": "a",\n"light": "DIM", "size": 2 }}',
      'A',
    );
    expect(brief(findings)).toEqual([
      'v.json:1:1 missing-variable-value',
      'v.json:2:1 unknown-variable-value',
      'v.json:3:1 invalid-variable-value',
      'v.json:5:1 invalid-variable-value',
      'v.json:5:17 invalid-variable-value',
    ]);
  });

  test('an input field named constructor may be left out', async () => {
    const files = {
      'cars.graphql': 'type Query { cars(by: [By]): Int } input By { constructor: String, year: Int }',
      'q.graphql': 'query ($by: [By]) { cars(by: $by) }',
      'v.json': '{"by": [{"year": 1}, {"__proto__": 1}]}',
    };
    const { findings } = await run(files, 'q.graphql', { schema: 'cars.graphql', variables: 'v.json' });
    expect(brief(findings)).toEqual(['v.json:1:23 invalid-variable-value']);
  });

  test('a variable that @export fills needs no value', async () => {
    expect((await check('{}', 'B')).findings).toEqual([]);
  });

  test.each([
    ['{}', undefined, '2 operations'],
    ['{}', 'C', 'no operation named C'],
    ['[]', 'A', 'no JSON object'],
    ['{"id": ', 'A', 'cut off'],
    [`{"id": ${'['.repeat(5000)}${']'.repeat(5000)}}`, 'A', 'nesting limit'],
  ])('bad input is refused %#', async (json, operation, message) => {
    await expect(check(json, operation)).rejects.toThrow(message);
  });
});

test("a client schema's own declaration of @client does not narrow where Apollo takes it", async () => {
  const files = {
    'local.graphql': 'directive @client on FIELD extend type Plant { liked: Boolean }',
    'q.graphql': '{ plants { liked @client(always: true) ... on Plant @client { likd } } }',
  };
  const { findings } = await run(files, 'q.graphql', { clientSchema: 'local.graphql' });
  expect(brief(findings)).toEqual(['q.graphql:1:63 unknown-field']);
});

test('--max-depth counts fields through fragments, and names the path', async () => {
  const files = { 'q.graphql': 'query Q { plants { id ...F } } fragment F on Plant { by: grower { town } }' };
  expect((await run(files, '.', { maxDepth: 3 })).findings).toEqual([]);
  expect((await run(files, '.', { maxDepth: 2 })).findings).toMatchObject([
    { code: 'too-deep', help: expect.stringContaining('plants.by.town') },
  ]);
});

test('--max-warnings fails only past its number', async () => {
  const files = { 'q.graphql': '{ plants { latin } } fragment Idle on Plant { id }' };
  expect((await run(files, '.', { maxWarnings: 2 })).failed).toBe(false);
  const result = await run(files, '.', { maxWarnings: 1 });
  expect([result.failed, concludeValidation(result)]).toEqual([
    true,
    '2 warnings in 1 operation and 1 fragment from 1 file. --max-warnings allows 1.',
  ]);
});

test('a client schema that contradicts the server is refused', async () => {
  const files = { 'q.graphql': BAD, 'local.graphql': 'extend type Plant { name: Int }' };
  await expect(run(files, '.', { clientSchema: 'local.graphql' })).rejects.toThrow('does not fit');
});

test('a client schema may call the root Query whatever the server does, and add a root', async () => {
  const files = {
    'schema.graphql': 'schema { query: query_root } type query_root { a: Int }',
    'local.graphql': 'extend type Query { b: Int } type Mutation { empty: Int }',
    'q.graphql': 'query A { a b @client } mutation B { empty @client emtpy @client }',
  };
  const { findings } = await run(files, 'q.graphql', { clientSchema: 'local.graphql' });
  expect(findings).toMatchObject([{ coordinate: 'Mutation.emtpy' }]);
});

test('a repeated run reads the schema again only when it changed', async () => {
  const cwd = folderWith({ 'schema.graphql': NURSERY_SDL, 'src/q.graphql': BAD });
  const again = repeatedValidate(['src']);
  const after = async (changes) => {
    writeFiles(cwd, changes);
    const inputs = new InputLog();
    const changed = new Set(Object.keys(changes).map((path) => join(cwd, path)));
    const { summary } = await again({ cwd, env: {}, inputs }, changed);
    return [summary.error, inputs.read.has(join(cwd, 'schema.graphql'))];
  };

  expect(await after({})).toEqual([1, true]);
  expect(await after({ 'src/q.graphql': '{ plants { colour size } }' })).toEqual([2, false]);
  expect(await after({ 'schema.graphql': `${NURSERY_SDL} extend type Plant { size: Int }` })).toEqual([
    1,
    true,
  ]);
});
