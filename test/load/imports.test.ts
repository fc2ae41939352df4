// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the text of scripts
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { validate } from '../../src/index.js';
import { Evaluator } from '../../src/javascript/evaluate.js';
import { toJson } from '../../src/javascript/values.js';
import { findFile } from '../../src/load/files/input-file.js';
import { Workspace } from '../../src/load/workspace.js';
import { folderWith, repositoryWith } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';

const json = JSON.stringify;
const paths = (map) => json({ compilerOptions: { paths: map } });
const appImporting = (specifier, files) => ({
  'schema.graphql': 'type Query { ready: Boolean }',
  'app/page.ts': `import { F } from '${specifier}'; gql\`{ ...F } \${F}\``,
  'parts/src/f.ts': 'export const F = gql`fragment F on Query { gone }`',
  ...files,
});
const placesOf = async (source, options) =>
  (await validate(source, { schema: 'schema.graphql', ...options })).findings.map(
    ({ file, code }) => `${file} ${code}`,
  );

describe.each([
  ['paths', '@/f', { 'tsconfig.json': paths({ '@/*': ['./none/*', './parts/src/*'] }) }],
  ['baseUrl', 'src/f.js', { 'jsconfig.json': '{ // c\n "compilerOptions": { "baseUrl": "parts", } }' }],
  [
    'extends',
    '~f',
    { 'app/tsconfig.json': json({ extends: '../base' }), 'base.json': paths({ '~f': ['./parts/src/f'] }) },
  ],
  [
    'a base that is not installed',
    '@/f',
    {
      'tsconfig.json': json({ extends: 'absent', compilerOptions: { paths: { '@/*': ['./parts/src/*'] } } }),
    },
  ],
  [
    'references',
    '@/f',
    {
      'tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
      'tsconfig.app.json': paths({ '@/*': ['./parts/src/*'] }),
    },
  ],
  ['imports', '#p/f', { 'package.json': json({ imports: { '#p/*': { default: './parts/src/*.ts' } } }) }],
  [
    'a workspace that is not built',
    '@own/parts/f',
    {
      'package.json': json({ workspaces: ['*'] }),
      'parts/package.json': json({ name: '@own/parts', exports: { './*': { import: './dist/*.js' } } }),
    },
  ],
  [
    'a workspace of pnpm',
    'parts',
    {
      'pnpm-workspace.yaml': 'packages:\n  - parts',
      'parts/package.json': json({ name: 'parts', main: 'src/f.ts' }),
    },
  ],
])('an import through %s', (_, specifier, files) => {
  const found = ['parts/src/f.ts unknown-field'];

  test('is followed on disk, and at a revision whose files are gone', async () => {
    const cwd = repositoryWith(appImporting(specifier, files));
    expect(await placesOf('app', { cwd })).toEqual(found);
    for (const path of [...Object.keys(files), 'parts/src']) rmSync(join(cwd, path), { recursive: true });
    expect(await placesOf('git:HEAD:app', { cwd })).toEqual(found);
  });

  test('tells a watch of each file that had a say', async () => {
    const cwd = folderWith(appImporting(specifier, files));
    const read = [];
    await placesOf('app', { cwd, onRead: ({ path }) => read.push(path) });
    expect(read).toEqual(expect.arrayContaining(Object.keys(files).map((path) => join(cwd, path))));
  });
});

test('settings come through an alias and from a package, whose functions keep their names', async () => {
  const cwd = folderWith({
    'tsconfig.json': paths({ '@/*': ['./*'] }),
    'a.ts':
      "import { own } from '@/own'; import { data, f } from 'lib'; export default { own, data }; export { f };",
    'own.ts': 'export const own = 1',
    'node_modules/lib/index.js': 'export const data = [2]; export const f = () => 3;',
  });
  const evaluator = new Evaluator();
  const module = await evaluator.load(findFile(new Workspace({ cwd }), 'a.ts'));
  const [settings, f] = await evaluator.exportedBy(module, ['default', 'f']);
  expect([toJson(settings), f]).toMatchObject([
    { own: 1, data: [2] },
    { imported: { from: 'lib', name: 'f' } },
  ]);
});

describe('a schema that imports', () => {
  const files = {
    'a.graphql': '# import Query.pot, Node from "b.graphql"\ntype Query { node: Node }',
    'b.graphql': `# import * from "./c"
      type Query { pot: Pot, other: Int } interface Node { id: ID } type Lid implements Node { id: ID } type Stray { a: ID }`,
    'c.graphql': '# import Lid from "b.graphql"\ntype Pot { lid: Lid, glaze: Glaze } enum Glaze { MATT }',
  };

  test('takes what its lines name, with what that needs, through a cycle', async () => {
    const { sdl, types } = await load(folderWith(files), 'a.graphql');
    expect([types, sdl.includes('pot: Pot'), sdl.includes('other')]).toEqual([
      ['Query', 'Node', 'Lid', 'Pot', 'Glaze'],
      true,
      false,
    ]);
  });

  test('has each definition once where the source names the imported files too', async () => {
    const cwd = folderWith({
      ...files,
      'a.graphql': '# import Pot from "c.graphql"\nextend type Query { a: Pot }',
    });
    expect((await load(cwd, '*.graphql')).warnings).toEqual([]);
  });

  test.each([
    ['a.graphql', '# Write """ around a description.\n# import * from "b.graphql"\nscalar A'],
    ['a.graphql', '"""A \\""" b"""\nscalar A\n# import * from "b.graphql"'],
    ['a.graphql', '# import * from ./b.graphql\nscalar A'],
    ['a.graphql', '# import Query from "b.graphql"\nscalar A'],
    ['a.ts', "import more from './b.graphql'; gql('enum A { B } ' + more)"],
  ])('loses no type: %s %s', async (path, text) => {
    const imported =
      'type Query { node: Node } interface Node { id: ID } type Lid implements Node { id: ID }';
    const { types } = await load(folderWith({ [path]: text, 'b.graphql': imported }), path);
    expect(types.toSorted()).toEqual(['A', 'Lid', 'Node', 'Query']);
  });

  test('warns of text that a tag takes from elsewhere', async () => {
    const cwd = folderWith({ 'a.ts': 'const more = read(); [gql`type Query { a: ID }`, gql(more)]' });
    expect((await load(cwd, 'a.ts')).warnings).toMatchObject([{ code: 'unfollowed-import' }]);
  });

  test('is refused if a file is missing', async () => {
    const error = await failureOf(load(folderWith({ 'a.graphql': files['a.graphql'] }), 'a.graphql'));
    expect(error).toMatchObject({ message: expect.stringContaining('b.graphql'), place: { line: 1 } });
  });

  test('follows interpolations to plain strings and SDL files, and warns of one that leads nowhere', async () => {
    const cwd = folderWith({
      'a.ts': `import { pot } from './all'; import lid from './lid.graphql'; import { more } from 'absent';
        gql\`type Query { pot: Pot, lid: Lid } \${pot} \${lid} \${more}\``,
      'all.ts': "export * from './pot'",
      'pot.ts': 'export const pot = `type Pot { id: ID }`; export const other = `type Other { id: ID }`',
      'lid.graphql': 'type Lid { id: ID }',
    });
    const { types, warnings } = await load(cwd, 'a.ts');
    expect([types, warnings]).toMatchObject([['Query', 'Pot', 'Lid'], [{ code: 'unfollowed-import' }]]);
  });
});
