// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the text of scripts
import { expect, test } from 'vitest';
import { validate } from '../../src/index.js';
import { folderWith } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';

test('the type definitions of the scripts that a glob matches make one schema, and no code runs', async () => {
  const cwd = folderWith({
    'src/root.ts': 'throw new Error("ran");\nexport const root = gql`type Query { pot: Pot } ${pot}`;',
    'src/pot.js': 'export const pot = `#graphql\n"""A \\`pot\\`."""\ntype Pot { id: ID }`; gql`query Half {`',
    'src/sum.ts': 'export const sum = 1 +',
  });
  const { sdl, types } = await load(cwd, 'src/*.{js,ts}');
  expect(types).toEqual(['Pot', 'Query']);
  expect(sdl).toContain('A `pot`.');
});

test.each([
  ['const a = gql`\n  type Query { a: }`', 'not valid SDL', { line: 2, column: 19 }],
  ['const a = gql`\n  type Query { ${fields} }`', 'filled in when the code runs', { line: 2, column: 16 }],
  ['gql`type Query { a: ID }`; gql`\n  tpye Pot { id: ID }`', 'not valid SDL', { line: 2, column: 3 }],
  ['gql`type Query { a: ID }`; gql`\n  Pot { id: ID! }`', 'not valid SDL', { line: 2, column: 3 }],
  ['export const a = 1', 'defines no type', {}],
])('%j is refused', async (code, message, place) => {
  const error = await failureOf(load(folderWith({ 'a.ts': code }), 'a.ts'));
  expect(error).toMatchObject({
    message: expect.stringContaining(message),
    place: { file: 'a.ts', ...place },
  });
});

const BASE = 'const base = gql`type Query { a: ID }`;';
const POT = 'type Pot { id: ID }';
const MODULES = {
  'pot.ts': `export const pot = gql\`${POT}\`; export const other = gql\`type Other { id: ID }\``,
  'plain.js': `module.exports = { typeDefs: \`${POT}\` }`,
  'all.ts': "export * from './none'; export * from './pot'",
  'none.ts': "export * from './all'",
  'pot.graphql': POT,
};

test.each([
  `import { pot } from './pot'; ${BASE} export default [base, pot];`,
  `import * as all from './all'; ${BASE} serve(mergeTypeDefs([base, all.pot]));`,
  `import pot from './pot.graphql'; ${BASE} export const typeDefs = [base, pot];`,
  `const { typeDefs: pot } = require('./plain'); ${BASE} module.exports = [base].concat(pot);`,
  `import { pot } from './pot'; ${BASE} const typeDefs = [base]; typeDefs.push(pot);`,
  `${BASE} export { pot } from './all';`,
  `${BASE} export const pot = \`${POT}\`; export const hint = 'type something'; export const list = [f(), 'a'];`,
])('the types that a script lists or exports are read: %s', async (code) => {
  const { types, warnings } = await load(folderWith({ ...MODULES, 'a.ts': code }), 'a.ts');
  expect([types, warnings]).toEqual([['Query', 'Pot'], []]);
});

test.each([
  `${BASE} export default [base, readTypes()];`,
  `import { more } from 'missing'; ${BASE} export default [base, ...more];`,
  `${BASE} export const moreTypeDefs = loadFilesSync('.');`,
  `${BASE} export const all = base + readFileSync('a');`,
  `${BASE} export { typeDefs } from './missing';`,
  `${BASE} export default [base, \`tpye Pot { id: ID }\`];`,
])('the types that cannot be followed are named: %s', async (code) => {
  const { warnings } = await load(folderWith({ 'a.ts': code }), 'a.ts');
  expect(warnings).toMatchObject([{ code: 'unfollowed-import', file: 'a.ts', line: 1 }]);
});

test.each([
  ["schema: ['schema.graphql', 'more.graphql'], generates: { 'a.ts': {} }", ['schema-passed-over']],
  ["schema: './schema.graphql', generates: { 'a.ts': {} }", []],
  ["schema: 'more.graphql', generates: { './schema.graphql': { plugins: ['schema-ast'] } }", []],
])('schema.graphql beside a generator with %s', async (config, codes) => {
  const cwd = folderWith({
    'schema.graphql': 'type Query { a: ID }',
    'more.graphql': POT,
    'a.graphql': '{ a }',
    'codegen.ts': `export default { ${config} }`,
  });
  expect((await validate(undefined, { cwd })).findings.map(({ code }) => code)).toEqual(codes);
});
