import { describe, expect, test } from 'vitest';
import { createPubSub } from '../../src/mock/pubsub.js';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';
import { answerTo, executorOf, take } from '../support/serve.js';

const SDL = `scalar Colour  enum Role { ADMIN GUEST }
  interface Named { name: String! }
  type User implements Named { id: ID!  name: String!  initial: String!  age: Int!  role: Role!  colours: [Colour!]!  friend: User! }
  type Edge { cursor: String!  node: User! }
  type PageInfo { hasNextPage: Boolean!  endCursor: String }
  type Users { edges: [Edge!]!  pageInfo: PageInfo!  totalCount: Int! }
  type Query { user(id: ID!): User  users(first: Int, after: String): Users!  greet(name: String!): String!  colour: Colour! }`;
const dataWith = (module, query) => executorOf(SDL, { module }).data(query);

describe('the export `mocks`', () => {
  test('gives values by scalar, enum, type and field, and the rest stays as it was', async () => {
    const query = '{ colour greet(name: "Bo") user(id: 1) { name age role colours friend { name } } }';
    const mocks = {
      Colour: () => '#abcdef',
      Role: 'GUEST',
      User: { name: 'Ada' },
      Query: { greet: ({ args }) => `Hi ${args.name}` },
    };
    const { user } = await dataWith(undefined, query);
    expect(await dataWith({ mocks }, query)).toEqual({
      colour: '#abcdef',
      greet: 'Hi Bo',
      user: {
        name: 'Ada',
        age: user.age,
        role: 'GUEST',
        colours: user.colours.map(() => '#abcdef'),
        friend: { name: 'Ada' },
      },
    });
  });

  test("a type's function gives fields that belong together, the same for one id", async () => {
    const User = ({ id, random }) => {
      const name = `${String.fromCharCode(65 + random() * 26)}${id}`;
      return { name, initial: name[0] };
    };
    const { a, b, c } = await dataWith(
      { mocks: { User } },
      '{ a: user(id: 1) { name initial } b: user(id: 1) { name initial } c: user(id: 2) { name } }',
    );
    expect(a).toEqual({ name: `${a.initial}1`, initial: b.initial });
    expect(c.name).toMatch(/^[A-Z]2$/);
  });

  test('the empty items of a list are mocked', async () => {
    const mocks = {
      Users: () => ({ edges: new Array(4) }),
      User: { colours: async () => ['red', undefined, undefined] },
    };
    const { edges } = (await dataWith({ mocks }, '{ users { edges { node { id colours } } } }')).users;
    expect(new Set(edges.map(({ node }) => node.id)).size).toBe(4);
    expect(edges[0].node.colours).toEqual(['red', expect.any(String), expect.any(String)]);
  });

  test.each([
    [{ User: () => ({ nmae: 'Ada' }) }, 'User.nmae, which the schema does not have. Did you mean name?'],
    [{ User: async () => ({ name: 'Ada' }) }, 'cannot be async'],
    [{ Named: () => ({ __typename: 'User' }) }, 'To choose a member'],
  ])("what a type's function returns is not ignored in silence: %#", async (mocks, message) => {
    await expect(dataWith({ mocks }, '{ user(id: 1) { name } }')).rejects.toThrow(message);
  });

  test('a fixture may hold its own __typename', async () => {
    const mocks = { User: { __typename: 'User', name: 'Ada' } };
    expect(await dataWith({ mocks }, '{ user(id: 1) { name } }')).toEqual({ user: { name: 'Ada' } });
  });

  test("a resolver beats a type's mock, which beats its interface's and its scalar's", async () => {
    const mocks = { String: 'text', Named: { name: 'Named' }, User: { age: 1 } };
    const resolvers = { User: { age: 2 } };
    expect((await dataWith({ mocks, resolvers }, '{ user(id: 1) { name initial age } }')).user).toEqual({
      name: 'Named',
      initial: 'text',
      age: 2,
    });
  });

  test("fills in what a resolver's object lacks, and an object in it is completed", async () => {
    const mocks = { User: { name: 'Ada', friend: { id: '9' } } };
    const resolvers = { Query: { user: () => ({ id: '1', age: 3 }) } };
    expect(
      (await dataWith({ mocks, resolvers }, '{ user(id: 1) { age name friend { id name } } }')).user,
    ).toEqual({ age: 3, name: 'Ada', friend: { id: '9', name: 'Ada' } });
  });

  test.each([
    [{ Color: 'red' }, 'The mocks name the type Color'],
    [{ User: { nmae: 'Ada' } }, 'The mocks name User.nmae'],
    [{ User: 'Ada' }, 'must be an object or a function'],
    [[{ Colour: 'red' }, { Colour: 'blue' }], 'Colour has two mocks'],
  ])('%j is refused at the start', (mocks, words) => {
    expect(() => executorOf(SDL, { module: { mocks } })).toThrow(words);
  });
});

test('a resolver hands over to the mock with info.mock()', async () => {
  const user = (_, { id }, __, info) => (id === '0' ? null : info.mock());
  const query = '{ none: user(id: 0) { name } user(id: 1) { id name friend { name } } }';
  expect(await dataWith({ resolvers: { Query: { user } } }, query)).toEqual({
    ...(await dataWith(undefined, query)),
    none: null,
  });
});

test("an async resolver's connection pages like a plain one's", async () => {
  const query = '{ users(first: 7) { totalCount edges { cursor node { id } } pageInfo { endCursor } } }';
  const plain = await dataWith({ resolvers: { Query: { users: () => ({ totalCount: 40 }) } } }, query);
  expect(plain.users.edges).toHaveLength(7);
  expect(
    await dataWith({ resolvers: { Query: { users: async () => ({ totalCount: 40 }) } } }, query),
  ).toEqual(plain);
});

test('pubsub.subscribe takes several topics', async () => {
  const pubsub = createPubSub();
  const events = pubsub.subscribe(['a', 'b', 'a']);
  for (const topic of ['a', 'c', 'b']) pubsub.publish(topic, topic);
  expect(await take(events, 2)).toEqual(['a', 'b']);
  expect(() => pubsub.subscribe('a', 'b')).toThrow('as a list');
});

describe('several resolvers files', () => {
  const serve = (...files) => [
    'serve',
    'schema.graphql',
    '--port',
    '0',
    ...files.flatMap((file) => ['--resolvers', file]),
  ];
  const files = {
    'schema.graphql': SDL,
    'a.mjs':
      "export const resolvers = {\n  User: {\n    name: (_, __, { who }) => who,\n  },\n};\nexport const context = { who: 'Ada' };",
    'b.ts': "export default [{ User: { age: 3 } }, { Query: { colour: 'red' } }];",
    'c.mjs': "export const resolvers = {\n  User: { name() { return 'Bo'; } },\n};",
  };

  test('are joined, and an export may be a list of maps', async () => {
    const { seen } = startGqlt(serve('a.mjs', 'b.ts'), { cwd: folderWith(files) });
    await eventually(() => expect(seen.stdout).toContain('\n'));
    expect((await answerTo(seen.stdout.trim(), '{ colour user(id: 1) { name age } }')).data).toEqual({
      colour: 'red',
      user: { name: 'Ada', age: 3 },
    });
  });

  test('may not resolve one field twice', async () => {
    const { status, stderr } = await gqlt(serve('a.mjs', 'c.mjs'), { cwd: folderWith(files) });
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining('User.name has two resolvers: in a.mjs:3:5 and in c.mjs:2:11.'),
    ]);
  });
});
