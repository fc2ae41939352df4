import { describe, expect, it } from 'vitest';
import { Scope, snakeCase, upperCamelCase } from '../../src/codegen/names.js';
import { codeOf, generated, inventedProject } from './support/generate.js';

describe('a scope', () => {
  const namesFor = (spellings) => {
    const names = new Scope((name) => name === 'type').claimAll(spellings, String, snakeCase);
    return Object.fromEntries(names.entries());
  };

  it('gives a name to whoever spells it that way, whatever the order', () => {
    const expected = { foo_bar: 'foo_bar', FooBar: 'foo_bar_', fooBar: 'foo_bar_2', type: 'type_' };
    expect(namesFor(['fooBar', 'type', 'FooBar', 'foo_bar'])).toEqual(expected);
    expect(namesFor(['foo_bar', 'FooBar', 'type', 'fooBar'])).toEqual(expected);
  });

  it('moves a reserved name past one that the schema has', () => {
    const names = new Scope((name) => name === 'class').claimAll(['class', 'class_'], String);
    expect([names.of('class'), names.of('class_')]).toEqual(['class_2', 'class_']);
  });
});

it.each([
  ['RepoView', 'repo_view', 'RepoView'],
  ['XMLHttpRequest', 'xml_http_request', 'XmlHttpRequest'],
  ['userID', 'user_id', 'UserId'],
  ['sha256Sum', 'sha256_sum', 'Sha256Sum'],
  ['S3Bucket', 's3_bucket', 'S3Bucket'],
  ['DARK_RED', 'dark_red', 'DarkRed'],
  ['_id', 'id', 'Id'],
])('changes the case of %s as graphql-client does', (name, snake, camel) => {
  expect([snakeCase(name), upperCamelCase(name)]).toEqual([snake, camel]);
});

describe.each(['cpp', 'rust', 'ts'])('names in %s', (language) => {
  /** Whether `larger` has every line of `smaller`, as often as that does. */
  function linesLost(smaller, larger) {
    const counts = new Map();
    for (const line of larger.split('\n')) counts.set(line, (counts.get(line) ?? 0) + 1);
    return smaller.split('\n').filter((line) => counts.set(line, (counts.get(line) ?? 0) - 1).get(line) < 0);
  }

  it('stay when operations are added whose joined names meet theirs', async () => {
    const sdl = `
      type Query { user: User, userRepo: Repo, kind: kind, other: Kind }
      type User { repo: Repo } type Repo { id: ID, name: String }
      enum kind { A } enum Kind { B }`;
    const old = 'query View { user { repo { id } ...User } kind } fragment User on User { repo { name } }';
    const added = `
      query AView { other user { repo { id } ...User } }
      query ViewUser { userRepo { ...UserRepo } }
      fragment UserRepo on Repo { id }`;
    const options = { normalization: language === 'rust' ? 'rust' : undefined };
    const [before, after] = await Promise.all(
      [old, old + added].map((text) => codeOf(language, sdl, text, options)),
    );
    expect(linesLost(before, after)).toEqual([]);
  });

  it('stay for each random operation when the others join it', async () => {
    const { schema, documents } = inventedProject(6, 3);
    const all = await codeOf(language, schema, documents);
    for (const text of Object.values(documents))
      expect(linesLost(await codeOf(language, schema, text), all)).toEqual([]);
  });

  it('do not depend on the order of the files', async () => {
    const { schema, documents } = inventedProject(6, 4);
    const reversed = Object.fromEntries(
      Object.values(documents)
        .map((text, index) => [`${9 - index}.graphql`, text])
        .reverse(),
    );
    expect(await codeOf(language, schema, reversed)).toBe(await codeOf(language, schema, documents));
  });
});

it('warns when two definitions want one name', async () => {
  const sdl = 'type Query { a: Int, b: Int }';
  const modules = await generated('rust', sdl, 'query getUser { a } query GetUser { b }');
  expect(modules.warnings).toMatchObject([
    { code: 'name-clash', message: expect.stringContaining('getUser is generated as get_user_,') },
  ]);

  const files = {
    'a.graphql': 'query A { ...F } fragment F on Query { a }',
    'b.graphql': 'query B { ...F } fragment F on Query { b }',
    'c.graphql': 'query C { ...F } fragment F on Query { a }',
  };
  const { text, warnings } = await generated('ts', sdl, files);
  expect(warnings).toMatchObject([{ code: 'name-clash', file: 'b.graphql' }]);
  expect(text.match(/^export type \wQuery = .*/gm)).toEqual([
    'export type AQuery = FFragment;',
    'export type BQuery = FFragment_;',
    'export type CQuery = FFragment;',
  ]);
});
