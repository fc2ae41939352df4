import { createHash } from 'node:crypto';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { expect, test } from 'vitest';
import { hashSchema } from '../../src/hash/index.js';
import { hash } from '../../src/index.js';
import { gqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';
import { GITHUB_14, schemaOf } from '../support/schema.js';

const hashOf = (sdl) => hashSchema(schemaOf(sdl));

const SDL = `
schema { query: Root }
type Root { find(by: Filter = {tags: "a", size: 2}, first: Int = 10, id: ID = 7): [Found!] }
input Filter { tags: [String!] size: Float order: Order = UP extra: JSON = 1.50 }
input Key @oneOf { id: ID name: String }
enum Order { UP DOWN }
scalar JSON
interface Node { id: ID! }
type Pot implements Node { id: ID! }
type Bed { id: ID! }
union Found = Pot | Bed
`;

// Users store these values. If one of these two tests fails, the code is wrong, never the test.

test('is the SHA-256 of the documented text', () => {
  const text = `gqlt schema hash 1
Bed.id: ID!
Filter.extra: JSON = 1.5
Filter.order: Order = "UP"
Filter.size: Float
Filter.tags: [String!]
Found includes Bed
Found includes Pot
Key @oneOf
Key.id: ID
Key.name: String
Node.id: ID!
Order.DOWN
Order.UP
Pot implements Node
Pot.id: ID!
Root.find(by:): Filter = {"size":2,"tags":["a"]}
Root.find(first:): Int = 10
Root.find(id:): ID = "7"
Root.find: [Found!]
enum Order
input Filter
input Key
interface Node
root query Root
scalar JSON
type Bed
type Pot
type Root
union Found
`;
  expect(hashOf(SDL)).toBe(createHash('sha256').update(text).digest('hex'));
});

test('known schemas keep their values', async () => {
  expect(hashOf('type Query { a: Int }')).toBe(
    'f095f5fcad5079c9760fb6519f55c77513d85e05f74984a14114299a1c6aff84',
  );
  expect(hashOf(SDL)).toBe('36f0977ded80404788234da0912d121d41b3993bdc4511a8b88b6a005b2ee37f');
  expect(await hash(GITHUB_14)).toBe('94e2be765146f606c491276254ad13cfe8d5b2b041d8d4cfa4f24f233bb8a52e');
});

test("GitHub's SDL and its published introspection hash alike", async () => {
  expect(await hash(GITHUB_14.replace(/graphql$/, 'json'))).toBe(await hash(GITHUB_14));
});

test('the introspection of graphql-js, which spells defaults its own way, hashes as its SDL', async () => {
  const cwd = folderWith({ 'schema.json': JSON.stringify(introspectionFromSchema(buildSchema(SDL))) });
  expect(await hash('schema.json', { cwd })).toBe(hashOf(SDL));
});

test.each([
  ['the order of types', /(type Pot.*\n)(type Bed.*\n)/, '$2$1'],
  ['the order of arguments', 'first: Int = 10, id: ID = 7', 'id: ID = 7, first: Int = 10'],
  ['the order of members', 'Pot | Bed', 'Bed | Pot'],
  ['an extension', 'UP DOWN }', 'DOWN } extend enum Order { UP }'],
  ['a description and a comment', 'type Pot', '# clay\n"A pot." type Pot'],
  ['a deprecation', 'DOWN', 'DOWN @deprecated'],
  ['a directive', 'scalar JSON', 'directive @tag on SCALAR scalar JSON @tag'],
  ['the spelling of a default', '{tags: "a", size: 2}', '{size: 2.0e0, tags: ["""a"""], order: UP}'],
])('%s does not change it', (_, from, to) => {
  expect(SDL.replace(from, to)).not.toBe(SDL);
  expect(hashOf(SDL.replace(from, to))).toBe(hashOf(SDL));
});

test('every change of meaning gives another value', () => {
  const edits = [
    ['query: Root', 'query: Bed'],
    ['query: Root', 'query: Root mutation: Bed'],
    ['[Found!]', '[Found]'],
    ['[Found!]', 'Found!'],
    ['first:', 'last:'],
    ['Int = 10', 'Int = 11'],
    ['Int = 10', 'Int = null'],
    ['Int = 10', 'Int'],
    ['size: 2', 'size: 2, order: DOWN'],
    ['size: 2', 'size: 2, order: null'],
    ['1.50', '9007199254740992'],
    ['1.50', '9007199254740993'],
    ['1.50', '"1.5"'],
    [' @oneOf', ''],
    ['UP DOWN', 'UP'],
    ['scalar JSON', 'scalar JSON scalar Date'],
    [' implements Node', ''],
    ['Pot | Bed', 'Pot'],
    ['Bed { id: ID!', 'Bed { id: ID! a: Int'],
  ];
  const hashes = edits.map(([from, to]) => hashOf(SDL.replace(from, to)));
  expect(new Set([hashOf(SDL), ...hashes]).size).toBe(edits.length + 1);
});

test('defaults that hold each other hash alike in any order', () => {
  const types = [
    'input A { b: B = {a: {b: null}} }',
    'input B { a: A = {b: {a: null}} }',
    'type Query { f(a: A): Int }',
  ];
  expect(hashOf(types.toReversed().join('\n'))).toBe(hashOf(types.join('\n')));
});

test('an endless chain of defaults is refused', () => {
  const links = Array.from(
    { length: 5000 },
    (_, index) => `input T${index} { a: T${(index + 1) % 5000} = {a: null} }`,
  );
  expect(() => hashOf(`type Query { f: Int } ${links.join('\n')}`)).toThrow(/limit of 1000 levels/);
});

test('the command prints the value alone, and --check finds a stale file', async () => {
  const cwd = folderWith({ 'schema.graphql': SDL, 'version.txt': 'old\n' });
  expect(await gqlt(['hash'], { cwd })).toMatchObject({ status: 0, stdout: `${hashOf(SDL)}\n`, stderr: '' });
  expect(await gqlt(['hash', '-o', 'version.txt', '--check'], { cwd })).toMatchObject({ status: 1 });
});
