import { describe, expect, test } from 'vitest';
import { readSavedPossibleTypes } from '../../../src/cache/config/possible-types.js';
import { readCacheConfig } from '../../../src/cache/config/read.js';
import { brief, inputOf } from '../../support/documents.js';

const read = (files) => readCacheConfig(inputOf(files, Object.keys(files)[0]));
const cacheOf = (policies) => `new InMemoryCache({ typePolicies: ${policies} });`;
const BOOK = "{ Book: { keyFields: ['isbn'] } }";

async function keyOfBook(source, others = {}) {
  const { config } = await read({ 'src/cache.ts': source, ...others });
  return config.types.get('Book')?.keyFields ?? (config.hasUnknownTypes ? 'unknown' : undefined);
}

describe('follows', () => {
  test.each([
    ['a constant', `const p = ${BOOK} as const satisfies X; ${cacheOf('p')}`],
    [
      'a shorthand in a function',
      `function make() { const typePolicies = ${BOOK}; return new InMemoryCache({ typePolicies }); }`,
    ],
    ['the nearest of two constants', `const p = {}; () => { const p = ${BOOK}; ${cacheOf('p')} }`],
    [
      'spreads, of which the last wins',
      `const a = { Book: { keyFields: false } }, b = ${BOOK}; ${cacheOf('{ ...a, ...b }')}`,
    ],
    ['a key after an unknown spread', cacheOf("{ ...other, Book: { keyFields: ['isbn'] } }")],
    [
      'computed keys and templates',
      `enum T { B = 'Book' } const k = [\`isbn\`]; ${cacheOf('{ [T.B]: { keyFields: [...k] } }')}`,
    ],
    ['destructuring', `const { a: { p } } = { a: { p: ${BOOK} } }; ${cacheOf('p')}`],
    [
      'a simple function',
      `const keyed = (key = 'isbn') => ({ keyFields: [key] }); ${cacheOf('{ Book: keyed() }')}`,
    ],
    ['Object.freeze and Object.assign', cacheOf(`Object.freeze(Object.assign({}, ${BOOK}))`)],
    [
      'a renamed class',
      `import { InMemoryCache as C } from '@apollo/client'; new C({ typePolicies: ${BOOK} });`,
    ],
    ['a bare cache beside the real one', `onServer ? new InMemoryCache() : ${cacheOf(BOOK)}`],
    ['a module that only exports policies', `export const typePolicies = ${BOOK};`],
  ])('%s', async (_, source) => {
    expect(await keyOfBook(source)).toEqual(['isbn']);
  });

  test.each([
    ["import { p } from './p';", { 'src/p.ts': `export const p = ${BOOK};` }],
    ["import p from '../p.js';", { 'p.ts': `export default ${BOOK};` }],
    [
      "import { q as p } from './all';",
      { 'src/all/index.js': "export * from './q';", 'src/all/q.js': `const x = ${BOOK}; export { x as q };` },
    ],
    [
      "import * as all from './p'; const p = all.p;",
      { 'src/p.ts': "export { default as p } from './q';", 'src/q.ts': `export default ${BOOK};` },
    ],
    ["import p from './p.json';", { 'src/p.json': '{"Book": {"keyFields": ["isbn"]}}' }],
    ["const { p } = require('./p');", { 'src/p.cjs': `module.exports = { p: ${BOOK} };` }],
  ])('%s', async (imports, others) => {
    expect(await keyOfBook(imports + cacheOf('p'), others)).toEqual(['isbn']);
  });
});

describe('takes for unknown', () => {
  test.each([
    ['an import from a package', `import p from '@app/policies'; ${cacheOf('p')}`],
    ['an import of a missing file', `import p from './missing'; ${cacheOf('p')}`],
    ['a key before an unknown spread', cacheOf("{ Book: { keyFields: ['isbn'] }, ...other }")],
    ['an unknown spread in the options', `new InMemoryCache({ typePolicies: ${BOOK}, ...other });`],
    ['a condition', cacheOf(`isTest ? {} : ${BOOK}`)],
    ['a parameter that hides a constant', `const p = ${BOOK}; (p) => { ${cacheOf('p')} }`],
    ['a constant that is changed', `const p = ${BOOK}; p.Book.keyFields = false; ${cacheOf('p')}`],
    ['a constant that is handed to a function', `const p = ${BOOK}; extend(p); ${cacheOf('p')}`],
    [
      'a constant that is changed under another name',
      `const p = ${BOOK}; const alias = p; alias.Book = {}; ${cacheOf('p')}`,
    ],
    ['policies that are added later', `const c = ${cacheOf(BOOK)} c.policies.addTypePolicies({ Book: {} });`],
    ['constants that hold each other', `const a = { ...b }, b = { ...a }; ${cacheOf('a')}`],
    ['a function that never ends', `const f = () => ({ ...f(), ...f() }); ${cacheOf('f()')}`],
    ['a module that imports itself', `export * from './cache'; import { p } from './cache'; ${cacheOf('p')}`],
  ])('%s, and says so', async (_, source) => {
    expect(await keyOfBook(source)).toBe('unknown');
    const { warnings } = await read({ 'src/cache.ts': source });
    expect(warnings[0]).toMatchObject({ code: 'policy-not-read', file: 'src/cache.ts', line: 1 });
  });
});

test('knows the pagination helpers under any name, and only those of Apollo', async () => {
  const { config, warnings } = await read({
    'cache.js': `import * as utilities from '@apollo/client/utilities';
      import { relayStylePagination as relay } from '@apollo/client/utilities';
      import { concatPagination } from 'other';
      ${cacheOf("{ Query: { fields: { a: relay(['x']), b: { ...utilities.offsetLimitPagination(), keyArgs: ['y'] }, c: concatPagination() } } }")}`,
  });
  expect(Object.fromEntries(config.types.get('Query').fields)).toMatchObject({
    a: { keyArgs: ['x'], merge: 'relayStylePagination' },
    b: { keyArgs: ['y'], merge: 'offsetLimitPagination' },
    c: { keyArgs: 'unknown', merge: 'unknown' },
  });
  expect(brief(warnings)).toEqual([expect.stringMatching(/^cache\.js:4:\d+ policy-not-read$/)]);
});

test.each([
  [{ 'cache.ts': 'new InMemoryCache();' }, new Map()],
  [
    {
      'cache.ts': "import g from './g.json'; new InMemoryCache({ possibleTypes: g.possibleTypes });",
      'g.json': '{"possibleTypes": {"A": ["B"]}}',
    },
    new Map([['A', ['B']]]),
  ],
  [
    { 'cache.ts': "import g from '@app/generated'; new InMemoryCache({ possibleTypes: g.possibleTypes });" },
    'unknown',
  ],
  [{ 'policies.json': '{"Book": {"merge": true}}' }, 'complete'],
  [{ 'options.json': '{"typePolicies": {}, "possibleTypes": {"A": ["B"]}}' }, new Map([['A', ['B']]])],
])('the map of %j', async (files, expected) => {
  expect((await read(files)).config.possibleTypes).toEqual(expected);
});

test.each([
  [{ 'map.json': '{"possibleTypes": {"A": ["B"]}}' }],
  [{ 'map.ts': "const result: Result = { possibleTypes: { A: ['B'] } }; export default result;" }],
  [{ 'map.js': "export const possibleTypes = { A: ['B'] };" }],
])('reads the possibleTypes file %j', async (files) => {
  const { types } = await readSavedPossibleTypes(inputOf(files, Object.keys(files)[0]));
  expect(types).toEqual(new Map([['A', ['B']]]));
});

test.each([
  [{ 'p.json': '{"Book": ' }, 'is cut off'],
  [{ 'p.json': '[]' }, 'typePolicies must be an object'],
  [{ 'p.json': 'null' }, 'typePolicies must be an object'],
  [{ 'p.json': '{"Item": ["Book"]}' }, 'the policy of Item must be an object'],
  [{ 'p.ts': 'export const answer = 42;' }, 'has no `new InMemoryCache(…)`'],
  [{ 'p.ts': 'new InMemoryCache({ typePolicies: {' }, 'cannot be read as JavaScript or TypeScript'],
  [{ 'p.ts': cacheOf('{}') + cacheOf(BOOK) }, 'makes 2 caches with different options'],
])('refuses %j', async (files, message) => {
  await expect(read(files)).rejects.toThrow(message);
});
