import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { validate } from '../../src/index.js';
import { folderWith, git, repositoryWith } from '../support/folder.js';

const FILES = {
  'schema.graphql': 'type Query { a: Int }',
  'src/good.graphql': '{ a }',
  'src/(shop)/bad.graphql': '{ b }',
};

const filesWithErrors = ({ findings }) => findings.map(({ file }) => file);

test.each([
  ['above a key', '{\n  // The API\n  "schema": "api.graphql"\n}', 2],
  ['after a value', '{\n  "documents": "src", // Ours\n  "schema": "api.graphql"\n}', 2],
  ['in a list', '{ "documents": [\n  // Pages\n  "src"\n] }', 2],
  ['between stars', '{\n  /* The API */ "schema": "api.graphql"\n}', 2],
  ['in block style', 'schema: schema.graphql\ndocuments: src/*.graphql // Ours', 2],
])('a comment of JavaScript %s is refused', async (_, config, line) => {
  const cwd = folderWith({ ...FILES, '.graphqlrc': config });
  await expect(validate(undefined, { cwd, env: {} })).rejects.toMatchObject({
    message: expect.stringContaining('a comment starts with `#`'),
    place: { file: '.graphqlrc', line },
  });
});

test.each([
  [{ documents: 'src\\**\\*.graphql' }, ['src/(shop)/bad.graphql']],
  [{ documents: '.\\src\\(shop)\\bad.graphql', schema: '.\\schema.graphql' }, ['src/(shop)/bad.graphql']],
  [{ documents: './src/**\\*.graphql' }, ['src/(shop)/bad.graphql']],
  [{ documents: 'src/**/\\(shop\\)/*.graphql' }, ['src/(shop)/bad.graphql']],
  [{ documents: 'src', exclude: 'src\\**\\bad.graphql' }, []],
  [{ documents: ['src', '!src\\**\\bad.graphql'] }, []],
])('backslashes in %j are read as they were meant', async (config, expected) => {
  const cwd = folderWith({ ...FILES, '.graphqlrc.json': JSON.stringify(config) });
  expect(filesWithErrors(await validate(undefined, { cwd, env: {} }))).toEqual(expected);
});

test.each([
  ['.graphqlrc.yml', 'schema: api.gql\ndocuments:\n  - src\n  - scr\\*.ts', 4, 5],
  ['.graphqlrc.yml', 'schema: api.gql\ndocuments:\n  - src/**\n  - src/*.ts\n', 4, 5],
  ['.graphqlrc.json', '{ "schema": "api.gql", "documents": [\n"src",\n"scr\\\\*.ts"] }', 3, 2],
  ['codegen.yml', 'schema: api.gql\ndocuments: [src, scr\\*.ts]\ngenerates: { a.ts: {} }', 2, 18],
  // The script's backslash is lost as an escape, so the glob cannot be found in its text.
  ['graphql.config.cjs', "module.exports = {\n  documents: ['src', 'scr\\*.ts'], schema: 'api.gql' }", 2, 3],
])('a glob of %s that gives nothing is reported at its line', async (file, config, line, column) => {
  const cwd = folderWith({ 'api.gql': 'type Query { a: Int }', 'src/a.graphql': '{ a }', [file]: config });
  const { findings } = await validate(undefined, { cwd, env: {} });
  expect(findings.filter(({ code }) => code === 'empty-path')).toMatchObject([{ file, line, column }]);
});

test("a comment that is another tool's value stays text", async () => {
  const config =
    'documents: src\nextensions:\n  codegen:\n    content: /* eslint-disable */\n    add: // @ts-nocheck';
  const cwd = folderWith({ ...FILES, '.graphqlrc.yml': config });
  expect(filesWithErrors(await validate(undefined, { cwd, env: {} }))).toEqual(['src/(shop)/bad.graphql']);
});

test('a misspelled key is a warning, and the key of another tool is not', async () => {
  const cwd = folderWith({ ...FILES, '.graphqlrc.yml': 'name: shop\nshema: api.graphql\ngenerates: {}' });
  const warnings = [];
  await validate(undefined, { cwd, env: {}, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ code: 'unknown-config-key', line: 2, help: 'Did you mean schema?' }]);
});

// Other systems refuse such names.
test.runIf(process.platform === 'linux')('files and folders whose names are not UTF-8 are read', async () => {
  const cwd = repositoryWith({ 'schema.graphql': FILES['schema.graphql'] });
  const inLatin1 = (path) => Buffer.concat([Buffer.from(`${cwd}/`), Buffer.from(path, 'latin1')]);
  mkdirSync(inLatin1('src/thé'), { recursive: true });
  for (const path of ['src/café.graphql', 'src/cafè.graphql', 'src/thé/a.graphql'])
    writeFileSync(inLatin1(path), '{ b }');
  git(cwd, 'add', '--all');
  git(cwd, 'commit', '--message=Second');

  for (const source of ['src', 'git:main:src']) {
    expect(filesWithErrors(await validate(source, { cwd, env: {} }))).toEqual([
      'src/caf%E8.graphql',
      'src/caf%E9.graphql',
      'src/th%E9/a.graphql',
    ]);
  }
});
