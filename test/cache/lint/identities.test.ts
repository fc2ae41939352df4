import { expect, test } from 'vitest';
import { lint } from './harness.js';
import { expectErrors, pair, shop } from './shop.js';

const sdl = `
  type Query { note: Note! book: Book! }
  type Note { id: ID! _id: ID! code: String! text: String! }
  type Book { title: String! year: Int! author: Author! note: Note! }
  type Author { name: String! born: Int! }
`;

const keyedBy = (keyFields, first, second) => ({
  sdl,
  operations: pair(`{ book { title ${first} } }`, `{ book { title ${second} } }`),
  options: `typePolicies: { Book: { keyFields: ${JSON.stringify(keyFields)} } }`,
});

test.each([
  ['only _id', '_id'],
  ['another field under the alias id', 'id: code'],
])('id in one query and %s in another make two records', async (_, key) => {
  const app = { sdl, operations: pair('{ note { id text } }', `{ note { ${key} } }`) };
  await expectErrors(app, ['two-identities Query.note']);
  const [{ help }] = await lint(app);
  expect(help).toContain('Select `id` under `note` in B.');
});

test('all that is selected of a key field with no inner list goes into the id', async () => {
  const app = keyedBy(['title', 'author'], 'year author { name }', 'author { name born }');
  await expectErrors(app, ['two-identities Query.book']);
  const [{ help }] = await lint(app);
  expect(help).toContain("follow 'author' with a list");
});

test.each([
  ['the same fields', 'author', 'year author { name born }', 'author { __typename born called: name }'],
  ['a record', 'note', 'year note { id text }', 'note { id code }'],
])('a key field with no inner list is safe when it holds %s', async (_, key, first, second) => {
  await expectErrors(keyedBy(['title', key], first, second), []);
});

test.each([
  ['has the field', 'name', []],
  ['lacks the field', 'email', ['field-overwritten User.friend']],
])('an object that is its own child, and %s that is selected without its id', async (_, field, errors) => {
  await expectErrors(shop(`query A { me { id name friend { id friend { ${field} } } } }`), errors);
});
