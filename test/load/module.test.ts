import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, findBreakingChanges, findDangerousChanges } from 'graphql';
import { expect, test } from 'vitest';
import { gqlt } from '../support/cli.js';
import { folderWith, PROJECT_ROOT } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';

function appWith(files) {
  const cwd = folderWith(files);
  symlinkSync(join(PROJECT_ROOT, 'node_modules'), join(cwd, 'node_modules'));
  return cwd;
}

const EXPECTED = `enum Size { SMALL LARGE }
input Filter { sizes: [Size!] = [LARGE] }
interface Named { name: String! }
type Boat implements Named { name: String! }
union Found = Boat
type Query { find(filter: Filter, size: Size = SMALL): [Found!]! }`;

const POTHOS = `import SchemaBuilder from '@pothos/core';
import { sizes } from '@/sizes';
const builder = new SchemaBuilder<{ DefaultFieldNullability: false }>({ defaultFieldNullability: false });
const Size = builder.enumType('Size', { values: sizes });
const Filter = builder.inputType('Filter', { fields: (t) => ({ sizes: t.field({ type: [Size], defaultValue: [2] }) }) });
const Named = builder.interfaceRef('Named').implement({ fields: (t) => ({ name: t.exposeString('name') }) });
const Boat = builder.objectRef('Boat').implement({ interfaces: [Named] });
const Found = builder.unionType('Found', { types: [Boat] });
builder.queryType({ fields: (t) => ({ find: t.field({
  type: [Found], args: { filter: t.arg({ type: Filter }), size: t.arg({ type: Size, defaultValue: 1 }) }, resolve: () => [],
}) }) });
export const schema = builder.toSchema();`;

const NEXUS = `import { arg, enumType, inputObjectType, interfaceType, makeSchema, objectType, queryField, unionType } from 'nexus';
export default makeSchema({ outputs: false, types: [
  enumType({ name: 'Size', members: { SMALL: 1, LARGE: 2 } }),
  inputObjectType({ name: 'Filter', definition: (t) => t.list.nonNull.field('sizes', { type: 'Size', default: [2] }) }),
  interfaceType({ name: 'Named', resolveType: () => 'Boat', definition: (t) => t.nonNull.string('name') }),
  objectType({ name: 'Boat', definition: (t) => t.implements('Named') }),
  unionType({ name: 'Found', resolveType: () => 'Boat', definition: (t) => t.members('Boat') }),
  queryField((t) => t.nonNull.list.nonNull.field('find', {
    type: 'Found', args: { filter: arg({ type: 'Filter' }), size: arg({ type: 'Size', default: 1 }) },
  })),
] });`;

const fromCopy = (name) =>
  `import { buildSchema } from '${name}';\nexport const api = buildSchema(\`${EXPECTED}\`);`;

test.each([
  ['Pothos', POTHOS],
  ['Nexus', NEXUS],
  ['graphql 15', fromCopy('graphql-15')],
  ['graphql 17', fromCopy('graphql-17')],
])('the command line reads a schema that %s built', async (_, code) => {
  const cwd = appWith({
    'src/schema.ts': code,
    'src/sizes.ts': 'export const sizes = { SMALL: { value: 1 }, LARGE: { value: 2 } };',
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  });
  const { stdout, stderr } = await gqlt(['introspect', 'module:src/schema.ts'], { cwd });
  expect(stderr).toBe('');
  const [read, expected] = [buildSchema(stdout), buildSchema(EXPECTED)];
  for (const find of [findBreakingChanges, findDangerousChanges]) {
    expect([...find(read, expected), ...find(expected, read)]).toEqual([]);
  }
  expect(stdout).toContain('sizes: [Size!] = [LARGE]');
});

test.each([
  ['a.mjs', "export const typeDefs = ['type Query { a: A }', 'scalar A'];"],
  ['a.cjs', "module.exports = require('graphql').parse('type Query { a: A } scalar A');"],
  ['a.cjs', "module.exports = { port: 1, sdl: 'type Query { a: A } scalar A' };"],
  ['a.mjs', "export const schema = Promise.resolve('type Query { a: A } scalar A');"],
  ['a.mjs#make', "export const schema = 'scalar B', make = async () => 'type Query { a: A } scalar A';"],
])('module:%s takes %s', async (source, code) => {
  const cwd = appWith({ [source.replace(/#.*/, '')]: code });
  expect((await load(cwd, `module:${source}`)).types).toEqual(['Query', 'A']);
});

test.each([
  ['a.mjs', "export const a = 'scalar A', b = 'scalar B';", 'several schemas: a and b'],
  ['a.mjs', 'export const start = () => { throw new Error("called"); };', 'exports no GraphQLSchema'],
  ['a.mjs#b', "export const a = 'scalar A';", 'has no export b'],
  ['a.mjs#a', 'export const a = () => { throw new Error("no luck"); };', 'failed to run: no luck'],
  ['a.graphql', 'scalar A', 'does not name a JavaScript'],
])('module:%s with %s is refused', async (source, code, message) => {
  const cwd = folderWith({ [source.replace(/#.*/, '')]: code });
  await expect(load(cwd, `module:${source}`)).rejects.toThrow(message);
});

test('a file that is named without module: is not run', async () => {
  const code =
    "require('fs').writeFileSync(__dirname + '/ran', ''); exports.schema = ['scalar', 'A'].join(' ');";
  const cwd = folderWith({ 'a.cjs': code });
  expect((await failureOf(load(cwd, 'a.cjs'))).help).toContain('`module:a.cjs`');
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
  await load(cwd, 'module:a.cjs');
  expect(existsSync(join(cwd, 'ran'))).toBe(true);
});

test('what a module prints, now or later, goes to standard error, and its timers and failures end nothing', async () => {
  const cwd = folderWith({
    'a.mjs': `console.log('early');
setInterval(() => process.stdout.write('late\\n'), 5);
Promise.reject(new Error('no database'));
export default 'scalar A';`,
  });
  const { status, stdout, stderr } = await gqlt(['introspect', 'module:a.mjs'], { cwd });
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'scalar A\n' });
  expect(stderr).toMatch(/early.*late/s);
  expect(stderr).toContain('no database');
});

test.each([
  ['process.exit(0);', 'calls process.exit'],
  ['await new Promise(() => {});', 'never comes'],
])('%s is no pass', async (code, message) => {
  const run = await gqlt(['hash', 'module:a.mjs'], { cwd: folderWith({ 'a.mjs': code }) });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('a timer that the module leaves does not turn a failure into a pass', async () => {
  const cwd = folderWith({
    'schema.cjs': "setInterval(() => {}, 1000); exports.typeDefs = 'type Query { jars: Int }';",
    'a.graphql': '{ lids }',
  });
  expect((await gqlt(['validate', '--schema', 'module:schema.cjs'], { cwd })).status).toBe(1);
});

test.each(['process.exit(0)', "throw new Error('port in use')"])(
  '%s in a timer is a warning',
  async (code) => {
    const cwd = folderWith({
      'schema.cjs': `setTimeout(() => { ${code} });
      exports.typeDefs = new Promise((resolve) => setTimeout(resolve, 20, 'type Query { jars: Int }'));`,
      'a.graphql': '{ jars }',
    });
    const { status, stderr } = await gqlt(['validate', '--schema', 'module:schema.cjs'], { cwd });
    expect([status, stderr]).toEqual([0, expect.stringContaining('[module-failed]')]);
  },
);
