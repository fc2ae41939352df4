import { expect, test } from 'vitest';
import { diff } from '../../../src/api/diff.js';
import { introspect } from '../../../src/api/introspect.js';
import { folderWith } from '../../support/folder.js';
import { served } from '../../support/serve.js';
import { errorsOf, execute, fetchSdl, send, serverWith } from '../../support/servers.js';

const SDL = `directive @old(size: Int) @deprecated(reason: "Use @new.") repeatable on FIELD

directive @new on FIELD

type Query {
  a: Int
}
`;
const sdlOf = (files, source = Object.keys(files)) => fetchSdl(source, { cwd: folderWith(files) });

test('a deprecated directive is asked for, and survives SDL and JSON', async () => {
  const { url } = await served(SDL);
  expect(await fetchSdl(url)).toEqual({ sdl: SDL, error: undefined, warnings: [] });
  const json = await introspect(url, { env: {}, format: 'json' });
  expect((await sdlOf({ 'schema.json': json })).sdl).toBe(SDL);
});

test('a server that refuses the question gives the rest, with a warning', async () => {
  const { url } = await serverWith(({ query }, response) =>
    send(
      response,
      200,
      query.includes('directives(') ? errorsOf('No.') : execute(query, 'type Query { a: Int }'),
    ),
  );
  const { sdl, warnings } = await fetchSdl(url);
  expect(sdl).toContain('a: Int');
  expect(warnings).toMatchObject([
    { code: 'limited-introspection', message: expect.stringContaining('deprecated directives') },
  ]);
});

test('a deprecated directive that a reply could not show is not called removed', async () => {
  const reply = JSON.parse(
    await introspect('schema.graphql', { cwd: folderWith({ 'schema.graphql': SDL }), format: 'json' }),
  );
  const { __schema: schema } = reply.data ?? reply;
  schema.directives = schema.directives
    .filter(({ isDeprecated }) => !isDeprecated)
    .map(({ isDeprecated: _, ...rest }) => rest);
  const cwd = folderWith({ 'old.graphql': SDL, 'new.json': JSON.stringify(reply) });
  const warnings = [];
  const { findings } = await diff('old.graphql', 'new.json', {
    cwd,
    onWarning: (each) => warnings.push(each),
  });
  expect([...warnings, ...findings].map(({ message }) => message)).toEqual([
    expect.stringContaining('may or may not have @old'),
  ]);
});

test("graphql 17's locations survive SDL and JSON", async () => {
  const sdl =
    'directive @a on FRAGMENT_VARIABLE_DEFINITION | DIRECTIVE_DEFINITION\n\ntype Query {\n  a: Int\n}\n';
  const json = await introspect('schema.graphql', {
    cwd: folderWith({ 'schema.graphql': sdl }),
    format: 'json',
  });
  expect(await sdlOf({ 'schema.json': json })).toEqual({ sdl, error: undefined, warnings: [] });
  const { url } = await served(`${sdl} directive @b on FRAGMENT_VARIABLE_DEFINITION`);
  expect((await fetchSdl(url)).sdl).toMatch(/@a on .*DIRECTIVE_DEFINITION/);
});

test('`extend directive` joins its definition, and is named where there is none', async () => {
  const text =
    'directive @a on FIELD\nextend directive @a @deprecated\nextend directive @b @deprecated\ntype Query { a: Int }';
  const { sdl, warnings } = await sdlOf({ 'schema.graphql': text });
  expect(sdl).toContain('directive @a @deprecated on FIELD');
  expect(warnings).toMatchObject([{ code: 'directive-extension-dropped', line: 3 }]);
});
