import { describe, expect, test } from 'vitest';
import { CheckFailure } from '../../../src/core/errors.js';
import { folderWith } from '../../support/folder.js';
import { GARDEN_SDL, garden, runToEnd, startGraphqlWs } from '../../support/operations.js';
import { startApollo, startYoga } from '../../support/real-servers.js';
import { deadUrl, errorsOf, send, serverWith } from '../../support/servers.js';

const DONE = { data: { done: true } };
const recorder = () => serverWith((_request, response) => send(response, 200, DONE));

describe.each([
  ['Apollo Server', startApollo],
  ['Yoga', (config) => startYoga({ ...config, maskedErrors: false })],
  ['graphql-ws', startGraphqlWs],
])('%s', (_name, start) => {
  test('answers a query and a mutation', async () => {
    const { schema, state } = garden();
    const { url } = await start({ schema });
    const query = 'query Find($id: ID!) { plant(id: $id) { id name } }';
    expect(await runToEnd(query, url, { variables: { id: 7 } })).toEqual({
      responses: [{ data: { plant: { id: '7', name: 'Fern' } } }],
      warnings: [],
    });
    expect((await runToEnd('mutation { water }', url)).responses).toEqual([{ data: { water: 1 } }]);
    expect(state.watered).toBe(1);
  });

  test('has its errors passed on, with data or without', async () => {
    const { url } = await start({ schema: garden().schema });
    expect(await runToEnd('{ plant(id: 1) { broken } }', url)).toMatchObject({
      responses: [{ data: { plant: { broken: null } }, errors: [{ message: 'Wilted' }] }],
      error: undefined,
    });
    expect(await runToEnd('{ weed }', url)).toMatchObject({
      responses: [{ errors: [{ message: expect.stringContaining('"weed"') }] }],
      error: undefined,
    });
  });
});

test('a query goes by GET when asked to, and a mutation never does', async () => {
  const { url, requests } = await startApollo({ schema: garden().schema });
  const options = { method: 'GET', variables: { text: 'a&b ü' } };
  const { responses } = await runToEnd('query ($text: String) { echo(text: $text) }', url, options);
  expect(responses).toEqual([{ data: { echo: '{"text":"a&b ü"}' } }]);
  expect((await runToEnd('mutation { water }', url, options)).error.message).toContain(
    'cannot be sent by GET',
  );
  expect(requests).toHaveLength(1);
});

describe('a mutation is sent once', () => {
  test.each([
    ['a 503', (response) => send(response, 503, '', { 'retry-after': '0' }), 'may have been carried out'],
    ['a reset', (response) => response.destroy(), 'may have been carried out'],
    ['a 500', (response) => send(response, 500, 'Oops'), 'may have been carried out'],
    ['half a response', (response) => send(response, 200, '{"data":{'), 'may have been carried out'],
    ['a 429', (response) => send(response, 429, '', { 'retry-after': '1' }), 'a wait of 1 second'],
    ['a 405', (response) => send(response, 405), 'path'],
    ['a 302', (response) => send(response, 302, '', { location: '/other' }), 'new URL'],
  ])('after %s', async (_name, misbehave, help) => {
    const { url, requests } = await serverWith((_request, response) => misbehave(response));
    const { error } = await runToEnd('mutation { water }', url);
    expect(error.help).toContain(help);
    expect(requests).toHaveLength(1);
  });

  test('and leaves a doubt after silence', async () => {
    const { url } = await serverWith(() => undefined);
    const { error } = await runToEnd('mutation { water }', url, { timeout: 0.2 });
    expect(error.help).toContain('may have been carried out');
  });

  test('and raises no doubt when it never left', async () => {
    expect((await runToEnd('mutation { water }', await deadUrl())).error.help).toContain('running');
  });
});

test('a query is tried again', async () => {
  const { url } = await serverWith((_request, response, count) =>
    send(response, count === 1 ? 503 : 200, DONE, { 'retry-after': '0' }),
  );
  expect((await runToEnd('{ done }', url)).responses).toEqual([DONE]);
});

test.each([
  [294, 'application/graphql-response+json', { ...DONE, ...errorsOf('No') }, true],
  [422, 'application/json', errorsOf('No'), true],
  [401, 'application/graphql-response+json; charset=utf-8', errorsOf('No'), true],
  [401, 'application/json', errorsOf('No'), false],
  [500, 'application/json', DONE, false],
  [200, 'application/json', { errors: [] }, false],
  [200, 'text/html', '<html></html>', false],
])('status %i as %s with %j is a response: %s', async (status, type, body, isResponse) => {
  const { url } = await serverWith((_request, response) =>
    send(response, status, body, { 'content-type': type }),
  );
  const { responses, error } = await runToEnd('{ done }', url);
  expect(responses).toEqual(isResponse ? [body] : []);
  expect(error?.message).toEqual(isResponse ? undefined : expect.stringContaining(`HTTP ${status}`));
});

test('errors lose the secrets that they repeat', async () => {
  const body = { errors: [{ message: 'Bad sesame', extensions: { sent: ['Bearer sesame'] } }] };
  const { url } = await serverWith((_request, response) => send(response, 200, body));
  const { responses } = await runToEnd('{ done }', url, { token: 'sesame' });
  expect(responses).toEqual([{ errors: [{ message: 'Bad ***', extensions: { sent: ['***'] } }] }]);
});

test("extensions lose them too, while data and an error's path stay whole", async () => {
  const kept = { data: { user: 'user' }, errors: [{ message: 'No', path: ['user', 0] }] };
  const body = { ...kept, extensions: { debug: { authorization: 'Bearer sesame' } } };
  const { url } = await serverWith((_request, response) => send(response, 200, body));
  const { responses } = await runToEnd('{ user }', url, { token: 'sesame', headers: { role: 'user' } });
  expect(responses).toEqual([{ ...kept, extensions: { debug: { authorization: '***' } } }]);
});

test('a response nested 100,000 deep is refused', async () => {
  const body = `{"data":{"a":${'['.repeat(100_000)}${']'.repeat(100_000)}}}`;
  const { url } = await serverWith((_request, response) => send(response, 200, body));
  expect((await runToEnd('{ a }', url)).error.message).toContain('nesting limit');
});

describe('the document', () => {
  const files = {
    '.graphqlrc.yml': 'documents: src',
    'src/plants.graphql': 'query One { plant(id: 1) { ...Name liked @client } } query Two { ...Absent }',
    'src/name.ts': 'export const name = gql`fragment Name on Plant { name }`;',
    'src/broken.graphql': 'query Three {',
  };

  test.each([
    ['src/plants.graphql', 'One'],
    ['src', 'One'],
    ['query One { plant(id: 1) { ...Name } }', undefined],
  ])("%s is sent with the project's fragments, and nothing else", async (document, operation) => {
    const { url, requests } = await recorder();
    expect((await runToEnd(document, url, { cwd: folderWith(files), operation })).error).toBeUndefined();
    expect(JSON.parse(requests[0].body)).toEqual({
      query: 'query One {\n  plant(id: 1) {\n    ...Name\n  }\n}\n\nfragment Name on Plant {\n  name\n}',
      operationName: 'One',
    });
  });

  test.each([
    ['src/plants.graphql', undefined, /2 operations: One and Two.*--operation/],
    ['src/plants.graphql', 'one', /Did you mean One/],
    ['src/plants.graphql', 'Two', /Absent/],
    ['src/broken.graphql', undefined, /Syntax error/],
    ['src/name.ts', undefined, /no operation/],
    ['{ ...A } fragment A on Query { ...A }', undefined, /cycle|itself/],
  ])('%s with the operation %s is not sent', async (document, operation, reason) => {
    const { url, requests } = await recorder();
    const { error } = await runToEnd(document, url, { cwd: folderWith(files), operation });
    expect(JSON.stringify([error.message, error.help, error.findings])).toMatch(reason);
    expect(requests).toEqual([]);
  });
});

test('the endpoint and its headers may come from graphql-config', async () => {
  const { url, requests } = await recorder();
  const config = { extensions: { endpoints: { dev: { url, headers: { 'X-Role': 'gardener' } } } } };
  const cwd = folderWith({ '.graphqlrc.json': JSON.stringify(config) });
  expect((await runToEnd('{ done }', undefined, { cwd })).responses).toEqual([DONE]);
  expect(requests[0].headers['x-role']).toBe('gardener');
  expect((await runToEnd('{ done }', undefined, { cwd: folderWith() })).error.help).toContain('--endpoint');
});

test.each([
  ['{ weed }', {}, 'unknown-field'],
  ['query ($id: ID!) { plant(id: $id) { id } }', {}, 'missing-variable-value'],
  ['query ($bed: Bed) { echo(bed: $bed) }', { bed: { soil: 'MUD' } }, 'invalid-variable-value'],
])('with a schema, %s with %j is stopped', async (document, variables, code) => {
  const { url, requests } = await recorder();
  const cwd = folderWith({ 'garden.graphql': GARDEN_SDL });
  const { error } = await runToEnd(document, url, { cwd, schema: 'garden.graphql', variables });
  expect(error).toBeInstanceOf(CheckFailure);
  expect(error.findings).toMatchObject([{ code, line: 1 }]);
  expect(requests).toEqual([]);
});

describe('variables', () => {
  const query =
    'query ($s: String, $id: ID!, $n: Int, $list: [ID!], $bed: Bed, $soil: Soil, $big: Long) { done }';
  const sentFor = async (options) => {
    const { url, requests } = await recorder();
    const { error } = await runToEnd(query, url, options);
    return error?.message ?? requests[0].body.replace(/.*"variables":(.*)\}$/, '$1');
  };

  test.each([
    [['s=true', 'id=007', 'n=3'], '{"s":"true","id":"007","n":3}'],
    [['s=a=b', 'soil=CLAY', 'n=null'], '{"s":"a=b","soil":"CLAY","n":null}'],
    [['list=1', 'bed={"width": 2}'], '{"list":["1"],"bed":{"width":2}}'],
    [['list=["a", "b"]', 'big=9007199254740993'], '{"list":["a","b"],"big":9007199254740993}'],
    [['soyl=CLAY'], 'The operation has no variable $soyl.'],
    [['soil'], '--var needs the form name=value.'],
  ])('%j are read by their types', async (assignments, expected) => {
    expect(await sentFor({ assignments })).toBe(expected);
  });

  test.each([
    ['saved.json', '{"n":2,"big":1.10}'],
    [{ big: 2n ** 64n }, '{"big":18446744073709551616,"n":2}'],
    ['[1]', 'The value of --variables is not a JSON object.'],
    ['{n: 1}', 'The value of --variables is not valid JSON: unexpected `n: 1}`.'],
    ['absent.json', 'There is no file absent.json.'],
  ])('%s lies under single values', async (variables, expected) => {
    const cwd = folderWith({ 'saved.json': Buffer.from('\ufeff{"n": 1,\r\n"big": 1.10}', 'utf16le') });
    expect(await sentFor({ cwd, variables, assignments: ['n=2'] })).toBe(expected);
  });
});
