import { GraphQLScalarType } from 'graphql';
import { describe, expect, test } from 'vitest';
import { executorOf } from '../support/serve.js';

const SDL = `
  directive @upper on FIELD_DEFINITION | FIELD
  directive @suffix(text: String = "!") on FIELD_DEFINITION | FIELD | OBJECT
  scalar Day  scalar Odd  scalar JSON
  enum Color { RED GREEN }
  type Query {
    version: String  user(id: ID!): User  pets: [Pet]  motto: String @upper  sign: Sign  odd: Odd  today: Day
    next(day: Day = "2020-01-01"): Day  paint(color: Color = RED): Color  echo(value: JSON = {a: [1]}): JSON
  }
  interface Named { name: String }
  type User implements Named { id: ID! name: String email: String label: String pets(first: Int): [Pet] }
  type Sign @suffix(text: "?") { text: String @suffix }
  union Pet = Cat | Dog
  type Cat { lives: Int }  type Dog { barks: Boolean }`;

const withResolvers = (resolvers, options = {}) => executorOf(SDL, { module: { resolvers }, ...options });

test('values, functions and async functions lie over the mocks', async () => {
  const seen = [];
  const { ask } = withResolvers({
    Query: { version: '1.0', user: async (_, { id }) => ({ id, name: 'Ada' }) },
    User: {
      label: (user, args, context, info) => seen.push([user.name, { ...args }, context, info.fieldName]),
    },
  });
  const { data } = await ask('{ version user(id: 1) { name email label } }', {}, { token: 't' });
  const mocked = await executorOf(SDL).data('{ user(id: 1) { email } }');
  expect(data).toEqual({ version: '1.0', user: { name: 'Ada', email: mocked.user.email, label: '1' } });
  expect(seen).toEqual([['Ada', {}, { token: 't' }, 'label']]);
});

test('a resolver that finds nothing gives null, not a mock', async () => {
  const { data } = withResolvers({ Query: { user: () => undefined, sign: () => ({ text: null }) } });
  expect(await data('{ user(id: 1) { id } sign { text } }')).toEqual({ user: null, sign: { text: null } });
});

test('a resolver reads a mocked parent as an ordinary object', async () => {
  const { data } = withResolvers({
    User: { label: (user) => `${{ ...user }.name} has ${user.pets.length}` },
  });
  const { user } = await data('{ user(id: 1) { name label pets { __typename } } }');
  expect(user.label).toBe(`${user.name} has ${user.pets.length}`);
});

test('a resolver that throws gives partial data and an error with its path', async () => {
  const { ask } = withResolvers({ Named: { name: () => Promise.reject(new Error('Gone.')) } });
  expect(await ask('{ user(id: 1) { id name } }')).toMatchObject({
    data: { user: { id: '1', name: null } },
    errors: [{ message: 'Gone.', path: ['user', 'name'] }],
  });
});

test('without mocks, only the resolvers answer', async () => {
  const { data } = withResolvers({ Query: { user: () => ({ id: 1 }) } }, { mocks: false });
  expect(await data('{ version user(id: 1) { id name } }')).toEqual({
    version: null,
    user: { id: '1', name: null },
  });
});

test.each([
  ['__resolveType', [{ k: 'Dog' }, { k: 'Cat' }], { Pet: { __resolveType: async ({ k }) => k } }],
  [
    '__isTypeOf',
    [{ k: 1 }, { k: 2 }],
    { Dog: { __isTypeOf: ({ k }) => k === 1 }, Cat: { __isTypeOf: ({ k }) => k === 2 } },
  ],
  ['__typename', [{ __typename: 'Dog' }, { __typename: 'Cat' }], {}],
  ['its keys', [{ barks: true }, { lives: 9 }], {}],
])('the type of a real value comes from %s', async (_, pets, more) => {
  const { data } = withResolvers({ Query: { pets }, ...more });
  const result = await data('{ pets { __typename } user(id: 1) { pets(first: 2) { __typename } } }');
  expect(result.pets).toEqual([{ __typename: 'Dog' }, { __typename: 'Cat' }]);
  expect(result.user.pets).toHaveLength(2);
});

describe('scalars and enums', () => {
  const { data } = withResolvers({
    Day: new GraphQLScalarType({
      name: 'Day',
      parseValue: (text) => new Date(text),
      serialize: (day) => day.toISOString().slice(0, 10),
    }),
    Odd: { serialize: (value) => value.only.mine },
    Color: { RED: '#f00', GREEN: '#0f0' },
    Query: {
      next: (_, { day }) => new Date(day.getTime() + 86_400_000),
      paint: (_, { color }) => (color === '#f00' ? '#0f0' : '#f00'),
    },
  });

  test('apply to literals, variables and defaults', async () => {
    const query = 'query($d: Day) { a: next(day: "2021-01-01") b: next(day: $d) c: next paint }';
    expect(await data(query, { d: '2022-01-01' })).toEqual({
      a: '2021-01-02',
      b: '2022-01-02',
      c: '2020-01-02',
      paint: 'GREEN',
    });
  });

  test('never fail on a mock', async () => {
    expect(await data('{ odd today }')).toEqual({ odd: expect.any(String), today: expect.anything() });
  });

  test('keep their defaults in introspection', async () => {
    const { __type } = await data('{ __type(name: "Query") { fields { args { defaultValue } } } }');
    const defaults = __type.fields.flatMap(({ args }) => args).map(({ defaultValue }) => defaultValue);
    expect(defaults.filter(Boolean)).toEqual(['"2020-01-01"', 'RED', '{a: [1]}']);
  });
});

test('directive handlers wrap a field, then its type, then the operation, mocked or not', async () => {
  const { data } = executorOf(SDL, {
    module: {
      resolvers: { Sign: { text: 'stop' } },
      directives: {
        upper: async (next) => (await next()).toUpperCase(),
        suffix: async (next, _parent, { text }) => (await next()) + text,
      },
    },
  });
  const { motto, sign } = await data('query($t: String) { motto sign { text @suffix(text: $t) @upper } }', {
    t: 'x',
  });
  expect(sign.text).toBe('STOP!?X');
  expect(motto).toBe((await executorOf(SDL).data('{ motto }')).motto.toUpperCase());
});

test.each([
  [{ Query: { version: 'v' } }],
  [{ default: { Query: { version: 'v' } }, helper: 1 }],
  [{ default: { resolvers: { Query: { version: 'v' } } } }],
])('the map may be exported as %j', async (module) => {
  expect(await executorOf(SDL, { module }).data('{ version }')).toEqual({ version: 'v' });
});

test.each([
  [{ resolvers: { Usr: {} } }, /the type Usr/, /User/],
  [{ resolvers: { User: { emial: 1 } } }, /User\.emial/, /email/],
  [{ resolvers: { Color: { READ: 1 } } }, /Color\.READ/, /RED/],
  [{ resolvers: { Pet: { __resolveType: 'Cat' } } }, /must be a function/, /one/],
  [{ resolvers: { User: () => ({}) } }, /must be an object/, /User: \{/],
  [{ resolvers: { String: { serialize: String } } }, /built into/, /Remove/],
  [{ resolvers: [1] }, /must be an object/, /resolvers/],
  [{ directives: { uper: String } }, /@uper/, /upper/],
  [{ context: 1 }, /function or an object/, /request/],
  [{}, /exports no resolvers/, /export const/],
])('%j is refused', (module, message, help) => {
  expect(() => executorOf(SDL, { module })).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(message),
      help: expect.stringMatching(help),
      place: { file: 'resolvers.js' },
    }),
  );
});
