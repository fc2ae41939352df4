import { expect, test } from 'vitest';
import { lint, warningsIn } from './harness.js';
import { shop } from './shop.js';

const ME = 'query A { me { id starred @client } }';

test.each([
  ['Usr: { merge: true }', 'policy-unknown-type Usr', 'Did you mean User?'],
  [
    'User: { fields: { adress: { merge: true } } }',
    'policy-unknown-field User.adress',
    'Did you mean address?',
  ],
  ['Query: { fields: { gone: relayStylePagination() } }', 'policy-unknown-field Query.gone', 'Remove it.'],
  ['User: { address: { merge: true } }', 'policy-misplaced User.address', 'fields: { address'],
  ["User: { keyField: ['id'] }", 'policy-misplaced User', 'Did you mean keyFields?'],
  ["User: { keyFields: 'id' }", 'policy-malformed User', 'Write a list'],
  ['User: { keyArgs: false }', 'policy-misplaced User', 'policy of a field'],
  ["Query: { fields: { me: { keyFields: ['id'] } } }", 'policy-misplaced Query.me', 'policy of the type'],
])('the idle policy %s', async (policies, expected, help) => {
  const findings = await lint(shop(ME, policies));
  expect(warningsIn(findings)).toEqual([expected]);
  expect(findings[0]).toMatchObject({ file: 'cache.ts', line: 2, help: expect.stringContaining(help) });
});

test('a policy beside typePolicies, and one that nothing inherits', async () => {
  expect(warningsIn(await lint(shop(ME, '', 'User: { merge: true }, resultCaching: false')))).toEqual([
    'policy-misplaced User',
  ]);
  expect(warningsIn(await lint(shop(ME, 'Node: { merge: true }', 'possibleTypes: {}')))).toEqual([
    'policy-misplaced Node',
  ]);
});

test.each([
  ['a field that is selected with @client', 'User: { fields: { starred: { merge: true } } }', ''],
  ['a field that a read function defines', 'User: { fields: { isExpanded: () => false } }', ''],
  ['a field of the members of an interface', 'Node: { fields: { address: { merge: true } } }', ''],
  ['a supertype that the map invents', 'Entity: { merge: true }', "possibleTypes: { Entity: ['User'] }"],
])('no warning for %s', async (_, policies, more) => {
  expect(await lint(shop(ME, policies, more))).toEqual([]);
});

const withField = (fields, options = '') =>
  lint({
    sdl: `type Query { thing: Thing } type Thing { n: Int ${fields} }`,
    operations: '{ thing { n } }',
    options,
  });

test.each(['uuid: ID!', 'key: String!', 'slug: String!', 'thingId: Int!'])(
  '%s is a likely key',
  async (field) => {
    const findings = await withField(field);
    expect(warningsIn(findings)).toEqual(['likely-key-unused Thing']);
    expect(findings[0].help).toContain(`keyFields: ['${field.split(':')[0]}']`);
    expect(findings[0].help).toContain('collapse into one');
  },
);

test('a guessed key says when it is right, and names the fields that hold the same type', async () => {
  const helpFor = async (fields) => (await withField(fields))[0].help;
  expect(await helpFor('thing_id: String!')).toMatch(
    /right only if it tells each Thing from every other\.\n/,
  );
  expect(await helpFor('thing_id: String! parts: [Thing!] source: Thing')).toContain(
    'Look at Thing.parts and Thing.source:',
  );
});

test('a likely key that may be null comes with a caution', async () => {
  const [{ code, help }] = await withField('slug: String', '');
  expect(code).toBe('likely-key-unused');
  expect(help).toContain('Make sure that it is never null');
});

test.each([
  ['key: String! value: String', ''],
  ['key: String', ''],
  ['id: ID! slug: String!', ''],
  ['slug: String!', 'typePolicies: { Thing: { keyFields: false } }'],
])('%s is no likely key with options "%s"', async (fields, options) => {
  expect(await withField(fields, options)).toEqual([]);
});
