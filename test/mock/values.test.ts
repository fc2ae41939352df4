import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seededRandom, seeds } from '../support/random.js';
import { randomOperation } from '../support/random-operation.js';
import { GITHUB_15 } from '../support/schema.js';
import { executorOf } from '../support/serve.js';

const DATE_TIME = /^2\d{3}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/;
const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/;

test.each([
  ['email', 'String', /^[a-z.]+@example\.com$/],
  ['contact_email', 'String', /@example\.com$/],
  ['avatarURL', 'String', /^https:\/\/example\.com\/.*\.png$/],
  ['createdAt', 'String', DATE_TIME],
  ['birthDate', 'String', /^\d{4}-\d\d-\d\d$/],
  ['name', 'String', /^[A-Z][a-z]+ [A-Z][a-z]+$/],
  ['phoneNumber', 'String', /^\+\d{11}$/],
  ['countryCode', 'String', /^[A-Z]{2}$/],
  ['year', 'Int', /^(19|20)\d\d$/],
  ['value', 'DateTime', DATE_TIME],
  ['value', 'ISO8601DateTime', DATE_TIME],
  ['value', 'timestamptz', DATE_TIME],
  ['value', 'Date', /^\d{4}-\d\d-\d\d$/],
  ['value', 'LocalTime', /^\d\d:\d\d:\d\d$/],
  ['value', 'URI', /^https:/],
  ['value', 'AWSURL', /^https:/],
  ['value', 'AWSEmail', /@/],
  ['value', 'AWSIPAddress', /^192\.0\.2\.\d+$/],
  ['value', 'UUID', UUID],
  ['id', 'uuid', UUID],
  ['value', 'BigInt', /^\d+$/],
  ['value', 'Decimal', /^\d+\.\d\d$/],
  ['email', 'Unheard', /@/],
])('%s: %s looks like what its names say', async (field, type, pattern) => {
  const scalar = ['String', 'Int'].includes(type) ? '' : `scalar ${type}`;
  const { data } = executorOf(`type Query { user: User } type User { ${field}: ${type} } ${scalar}`);
  expect(String((await data(`{ user { ${field} } }`)).user[field])).toMatch(pattern);
});

test('the fields of one object agree with each other', async () => {
  const { data } = executorOf(`type Query { users(first: Int): [User] } type Team { id: ID }
    type User { name: String firstName: String lastName: String email: String createdAt: String
      updatedAt: String teamId: ID team: Team }`);
  const { users } = await data(
    '{ users(first: 30) { name firstName lastName email createdAt updatedAt teamId team { id } } }',
  );
  expect(new Set(users.map(({ name }) => name)).size).toBeGreaterThan(20);
  for (const user of users) {
    expect(user.name).toBe(`${user.firstName} ${user.lastName}`);
    expect(user.email).toBe(`${user.firstName}.${user.lastName}@example.com`.toLowerCase());
    expect(user.createdAt < user.updatedAt).toBe(true);
    expect(user.teamId).toBe(user.team.id);
  }
});

test('a mutation succeeds', async () => {
  const { data } =
    executorOf(`type Query { a: Int } type Mutation { save: Saved } type Problem { text: String }
    type Saved { success: Boolean! userErrors: [Problem!]! error: String }`);
  expect(await data('mutation { save { success userErrors { text } error } }')).toEqual({
    save: { success: true, userErrors: [], error: null },
  });
});

test('every member of a union turns up, and no deprecated enum value', async () => {
  const members = [...'ABCDEFG'];
  const { data } = executorOf(`type Query { all: [Any!]! sizes(first: Int): [Size] }
    union Any = ${members.join('|')} ${members.map((name) => `type ${name} { a: Int }`).join(' ')}
    enum Size { S M OLD @deprecated }`);
  const { all, sizes } = await data('{ all { __typename } sizes(first: 9) }');
  expect(all.map((each) => each.__typename).sort()).toEqual(members);
  expect(new Set(sizes)).toEqual(new Set(['S', 'M']));
});

test('an interface that nothing implements is null or an empty list', async () => {
  const { data } = executorOf('type Query { one: Lonely all: [Lonely!]! } interface Lonely { id: ID }');
  expect(await data('{ one { id } all { id } }')).toEqual({ one: null, all: [] });
});

test("the names of JavaScript's own properties are ordinary fields", async () => {
  const sdl = 'type Query { a: A b: A constructor: Int } type A { constructor: Int toString: Int then: Int }';
  const { data } = executorOf(sdl, { module: { resolvers: { Query: { b: () => ({}) } } } });
  const numbers = { constructor: expect.any(Number), toString: expect.any(Number) };
  const result = await data('{ constructor a { constructor toString } b { constructor toString } }');
  expect(result.constructor).toEqual(expect.any(Number));
  expect([result.a, result.b].map(Object.entries)).toEqual([
    Object.entries(numbers),
    Object.entries(numbers),
  ]);
});

test("500 random operations on GitHub's schema get answers with no error, in any order", async () => {
  const sdl = readFileSync(GITHUB_15, 'utf8');
  const [first, second] = [executorOf(sdl), executorOf(sdl)];
  const operations = seeds(500).map((seed) => randomOperation(first.executor.schema, seededRandom(seed)));
  const answers = new Map();
  for (const operation of operations) {
    const answer = await first.ask(operation.text, operation.variables);
    expect(answer.errors, operation.text).toBeUndefined();
    answers.set(operation, answer);
  }
  for (const operation of operations.slice(-100).reverse()) {
    expect(await second.ask(operation.text, operation.variables)).toEqual(answers.get(operation));
  }
});
