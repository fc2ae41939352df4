import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith, git, repositoryWith, writeFiles } from '../support/folder.js';
import { seededRandom, seeds } from '../support/random.js';

const ARGS = ['validate', '--format', 'json', '--quiet'];
const STEPS = 16;
const FIELDS = ['a', 'b', 'c', 'd'];
const FOLDERS = ['src', 'src/gen', 'src/gen/deep', 'lib'];
const SCHEMAS = ['schema.graphql', 'api/schema.graphql'];

const CONFIGS = {
  'graphql.config.js': (json) => `module.exports = ${json};`,
  'graphql.config.cjs': (json) => `module.exports = ${json};`,
  'graphql.config.mjs': (json) => `export default ${json};`,
  'graphql.config.ts': (json) => `export default ${json} as object;`,
  '.graphqlrc.json': (json) => json,
};

const schemaWith = (fields) => `type Query { ${fields.map((field) => `${field}: Int`).join(' ')} }`;
const remove = (cwd, path) => rmSync(join(cwd, path), { recursive: true, force: true });

/** A document whose error names it, so that the report shows whether it was read. */
function saveDocument(cwd, random, folder = random.pick(FOLDERS)) {
  const text = `{ ${random.pick(FIELDS)} unknown${random.int(100, 999)} }`;
  writeFiles(cwd, { [`${folder}/q${random.int(1, 2)}.graphql`]: text });
}

const EDITS = [
  saveDocument,
  saveDocument,
  (cwd, random) => remove(cwd, `${random.pick(FOLDERS)}/q${random.int(1, 2)}.graphql`),
  (cwd, random) => remove(cwd, random.pick(FOLDERS.slice(1))),
  (cwd, random) => {
    const folder = random.pick(FOLDERS);
    remove(cwd, folder);
    saveDocument(cwd, random, folder);
  },
  (cwd, random) => {
    const [from, to] = random.some(['src/gen', 'lib'], 2, 2).map((folder) => join(cwd, folder));
    if (!existsSync(from)) return;
    rmSync(to, { recursive: true, force: true });
    mkdirSync(dirname(to), { recursive: true });
    renameSync(from, to);
  },
  (cwd, random) => {
    writeFiles(cwd, { 'saving.tmp': schemaWith(random.some(FIELDS, 1, 3)) });
    renameSync(join(cwd, 'saving.tmp'), join(cwd, random.pick(SCHEMAS)));
  },
  (cwd, random) => writeFiles(cwd, { '.gitignore': random.pick(['', 'gen', 'q1.graphql']) }),
  (cwd, random) => remove(cwd, random.pick(Object.keys(CONFIGS))),
  ...Array(3).fill((cwd, random) => {
    const [name, print] = random.pick(Object.entries(CONFIGS));
    const config = {
      schema: random.pick(SCHEMAS),
      documents: random.pick(['src', '{src,lib}/**/*.graphql']),
    };
    writeFiles(cwd, { [name]: print(JSON.stringify(config)) });
  }),
];

/** Starts a watch. `says` waits until the last thing that it has printed is what a fresh run prints. */
function watching(args, cwd) {
  const { seen } = startGqlt([...args, '--watch'], { cwd });
  let last = '';
  return async function says(context) {
    const fresh = await gqlt(args, { cwd });
    const stream = fresh.status === 2 ? 'stderr' : 'stdout';
    await eventually(() => {
      if (seen.stdout || seen.stderr) last = seen[stream];
      expect(last.slice(-fresh[stream].length), context).toBe(fresh[stream]);
    });
    Object.assign(seen, { stdout: '', stderr: '' });
    return fresh;
  };
}

test.each(seeds(3))('a watch says what a fresh run says after each random edit, seed %i', async (seed) => {
  const random = seededRandom(seed);
  const cwd = repositoryWith(Object.fromEntries(SCHEMAS.map((path) => [path, schemaWith(FIELDS)])));
  for (const folder of FOLDERS) saveDocument(cwd, random, folder);
  const says = watching(ARGS, cwd);

  const reports = new Set([(await says('at the start')).stdout]);
  for (let step = 1; step <= STEPS; step += 1) {
    for (let count = random.int(1, 3); count > 0; count -= 1) random.pick(EDITS)(cwd, random);
    reports.add((await says(`step ${step}`)).stdout);
  }
  expect(reports.size).toBeGreaterThan(STEPS / 3);
});

test.each([
  ['graphql.config.mjs', "export { default } from './shared.mjs';", 'shared.mjs', 'export default'],
  ['graphql.config.cjs', "module.exports = require('./shared.cjs');", 'shared.cjs', 'module.exports ='],
  ['graphql.config.ts', "export { default } from './shared';", 'shared.ts', 'export default'],
])('a watch follows what %s imports', async (name, text, shared, start) => {
  const naming = (schema) => ({ [shared]: `${start} { schema: '${schema}.graphql' };` });
  const schemas = { 'a.graphql': schemaWith(['a']), 'b.graphql': schemaWith(['b']) };
  const cwd = folderWith({ ...schemas, [name]: text, ...naming('a') });
  const says = watching(['introspect', '--quiet'], cwd);
  await says();
  writeFiles(cwd, naming('b'));
  expect((await says()).stdout).toContain('b: Int');
});

test('a watch follows a link to a file in another folder', async () => {
  const [cwd, elsewhere] = [folderWith(), folderWith({ 'real.graphql': schemaWith(['a']) })];
  symlinkSync(join(elsewhere, 'real.graphql'), join(cwd, 'schema.graphql'));
  const says = watching(['introspect', '--quiet'], cwd);
  await says();
  writeFiles(elsewhere, { 'real.graphql': schemaWith(['b']) });
  expect((await says()).stdout).toContain('b: Int');
});

test('a watch follows a git revision that moves', async () => {
  const cwd = repositoryWith({ 'schema.graphql': schemaWith(['a']) });
  const says = watching(['introspect', 'git:main:schema.graphql', '--quiet'], cwd);
  await says();
  writeFiles(cwd, { 'schema.graphql': schemaWith(['b']) });
  git(cwd, 'commit', '--all', '--message=Second');
  expect((await says()).stdout).toContain('b: Int');
});

const graphOf = (name) => `subgraphs: { a: { routing_url: u, schema: { file: ${name}.graphql } } }`;

test.each([
  ['a .env file', [], { '.graphqlrc': `schema: \${S}.graphql`, '.env': 'S=a' }, { '.env': 'S=b' }],
  ['a .env file that appears', [], { '.graphqlrc': `schema: \${S:a}.graphql` }, { '.env.local': 'S=b' }],
  [
    "another tool's config",
    [],
    { 'codegen.yml': 'schema: a.graphql\ngenerates: { o.ts: { plugins: [typescript] } }' },
    { 'codegen.yml': 'schema: b.graphql\ngenerates: { o.ts: { plugins: [typescript] } }' },
  ],
  ['a supergraph.yaml', ['s.yaml'], { 's.yaml': graphOf('a') }, { 's.yaml': graphOf('b') }],
  ['a subgraph', ['s.yaml'], { 's.yaml': graphOf('a') }, { 'a.graphql': schemaWith(['b']) }],
  [
    'what a module imports',
    ['module:m.ts'],
    { 'm.ts': "export { default } from './n';", 'n.ts': `export default '${schemaWith(['a'])}';` },
    { 'n.ts': `export default '${schemaWith(['b'])}';` },
  ],
  [
    'an import of a module that appears',
    ['module:m.ts'],
    { 'm.ts': "export { default } from './n';" },
    { 'n.ts': `export default '${schemaWith(['b'])}';` },
  ],
  [
    'an import of a module that is corrected',
    ['module:m.ts'],
    { 'm.ts': "export { default } from './n';", 'n.ts': 'export default {{;' },
    { 'n.ts': `export default '${schemaWith(['b'])}';` },
  ],
])('a watch follows %s', async (_, source, files, change) => {
  const cwd = folderWith({ 'a.graphql': schemaWith(['a']), 'b.graphql': schemaWith(['b']), ...files });
  const says = watching(['introspect', ...source, '--quiet'], cwd);
  expect((await says()).stdout).not.toContain('b: Int');
  writeFiles(cwd, change);
  expect((await says()).stdout).toContain('b: Int');
});
