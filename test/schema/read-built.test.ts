import {
  buildSchema,
  GraphQLEnumType,
  GraphQLInputObjectType,
  GraphQLList,
  GraphQLObjectType,
  GraphQLScalarType,
  GraphQLSchema,
  GraphQLString,
  parse,
  validateSchema,
} from 'graphql';
import { expect, test } from 'vitest';
import { diff, hash, introspect, loadSchema, possibleTypes, stitch, validate } from '../../src/index.js';
import { folderWith } from '../support/folder.js';
import { schemaFacts } from '../support/schema-facts.js';

const SDL = `
"The shop" schema @team(name: "a") { query: Root }
directive @team(name: String = "x") repeatable on SCHEMA | OBJECT | FIELD_DEFINITION | ENUM_VALUE
scalar JSON @specifiedBy(url: "https://example.com/json")
interface Node { id: ID! }
interface Item implements Node { id: ID! }
"A \\"jar\\"" type Jar implements Node & Item @team { id: ID! size: Size @deprecated(reason: "Weigh it.") }
union Thing = Jar
enum Size { SMALL @team LARGE }
input By @oneOf { id: ID name: String }
type Root { thing(by: By, "Anything" extra: JSON = {a: [1, 2.5]}, sizes: [Size!] = [SMALL]): Thing @team(name: "b") }`;

test('a schema built from SDL reads as that SDL', async () => {
  expect(schemaFacts(await introspect(buildSchema(SDL)))).toEqual(schemaFacts(SDL));
});

test('each function takes a GraphQLSchema, also beside other sources', async () => {
  const cwd = folderWith({
    'a.graphql': SDL,
    'b.graphql': 'type Lid { id: ID }',
    'q.graphql': '{ nothing }',
  });
  const schema = await loadSchema('a.graphql', { cwd });
  expect(await hash(schema)).toBe(await hash('a.graphql', { cwd }));
  expect((await diff('a.graphql', schema, { cwd })).findings).toEqual([]);
  expect(await possibleTypes(schema)).toEqual({ Item: ['Jar'], Node: ['Jar'], Thing: ['Jar'] });
  expect(await stitch([schema, 'b.graphql'], { cwd })).toMatch(/type Jar.*type Lid/s);
  expect((await validate('q.graphql', { cwd, schema })).findings).toMatchObject([
    { coordinate: 'Root.nothing' },
  ]);
});

test('defaults that code gives are written as a client would send them', async () => {
  const size = new GraphQLEnumType({ name: 'Size', values: { SMALL: { value: 1 } } });
  const fields = {
    sizes: { type: new GraphQLList(size) },
    more: { type: new GraphQLScalarType({ name: 'JSON' }) },
  };
  const type = new GraphQLInputObjectType({ name: 'Filter', fields });
  const args = { filter: { type, defaultValue: { sizes: [1], more: { a: 'b' } } } };
  const query = new GraphQLObjectType({ name: 'Query', fields: { find: { type: GraphQLString, args } } });
  expect(await introspect(new GraphQLSchema({ query }))).toContain('= {sizes: [SMALL], more: {a: "b"}}');
});

test('another kind of object is a clear error', async () => {
  await expect(hash(parse(SDL))).rejects.toMatchObject({
    name: 'GqltError',
    message: expect.stringContaining('GraphQLSchema'),
  });
});

test('a tolerated schema counts as valid, so that it executes; strict is what checks it', async () => {
  const cwd = folderWith({
    'schema.graphql': 'interface Node { id: ID } type Query implements Node { a: Int }',
  });
  expect(validateSchema(await loadSchema(undefined, { cwd }))).toEqual([]);
  await expect(loadSchema(undefined, { cwd, strict: true })).rejects.toThrow('1 flaw');
});
