import { createServer } from 'node:http';
import { buildSchema } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { check } from '../../src/api/check.js';
import { compose } from '../../src/api/compose.js';
import { TextFile } from '../../src/core/text-file.js';
import { CheckFailure, diff, GqltError, hash, introspect } from '../../src/index.js';
import { readSupergraphConfig } from '../../src/load/federation/config.js';
import { gqlt } from '../support/cli.js';
import { folderWith, readIn, repositoryWith, writeFiles } from '../support/folder.js';
import { seededRandom, seeds } from '../support/random.js';
import { edited, filesOf, GRAPH, LINK } from './graph.js';

/** A subgraph on loopback that only gives its SDL, and notes each request's headers. */
async function subgraphServer(sdl) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.headers);
    response
      .setHeader('content-type', 'application/json')
      .end(JSON.stringify({ data: { _service: { sdl } } }));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, requests };
}

const SDL = 'type Query { a: Int }';
const configOf = (schema) => `subgraphs:\n  a:\n    schema:\n      ${schema}\n`;
const brief = ({ findings }) =>
  findings.map(({ code, coordinate, file, revision, line }) =>
    [code, coordinate, revision, `${file}:${line}`].filter(Boolean).join(' '),
  );

describe('a supergraph.yaml', () => {
  test('fetches a subgraph_url with its headers, and routes to it without its query', async () => {
    const { url, requests } = await subgraphServer(SDL);
    const headers = `introspection_headers: { X-Key: "\${env.KEY}", X-Team: "\${env.TEAM:-books}", X-File: "\${file.key.txt}" }`;
    const cwd = folderWith({
      'supergraph.yaml': configOf(`subgraph_url: \${env.URL}?key=hush\n      ${headers}`),
      'key.txt': 'saved\n',
    });
    const supergraph = await compose('supergraph.yaml', { cwd, env: { URL: url, KEY: 'k' } });
    expect(requests).toMatchObject([{ 'x-key': 'k', 'x-team': 'books', 'x-file': 'saved' }]);
    expect(supergraph).toContain(`url: "${url}")`);
  });

  test('keeps GQLT_TOKEN from subgraphs of different origins', async () => {
    const [a, b] = [await subgraphServer(SDL), await subgraphServer('type Query { b: Int }')];
    const yaml = `${configOf(`subgraph_url: ${a.url}`)}  b: { schema: { subgraph_url: "${b.url}" } }`;
    const cwd = folderWith({ 'supergraph.yaml': yaml, 'old.graphql': SDL });
    await diff('old.graphql', 'supergraph.yaml', { cwd, env: { GQLT_TOKEN: 'secret' } });
    expect([...a.requests, ...b.requests].map(({ authorization }) => authorization)).toEqual([
      undefined,
      undefined,
    ]);
  });

  test('that was only found has no URL called', async () => {
    const { url, requests } = await subgraphServer(SDL);
    const cwd = folderWith({ 'supergraph.yaml': configOf(`subgraph_url: ${url}`) });
    await expect(compose([], { cwd })).rejects.toThrow('supergraph.yaml was not named');
    writeFiles(cwd, { 'schema.graphql': SDL });
    const { findings } = await check({ cwd });
    expect(findings).toMatchObject([{ code: 'composition-not-checked', file: 'supergraph.yaml', line: 3 }]);
    expect(requests).toEqual([]);
  });

  test("that is found in a project's folder, or is its schema, gives its errors as findings", async () => {
    const broken = edited('loans', 'height: Int', 'height: String');
    const errorsIn = async (files) => {
      const { findings } = await check({ cwd: folderWith(files), only: ['compose'] });
      return findings.map(({ code }) => code);
    };
    await expect(errorsIn({ 'schema.graphql': SDL })).rejects.toThrow('There is no supergraph.yaml');
    expect(await errorsIn(filesOf(GRAPH))).toEqual([]);
    expect(await errorsIn(filesOf(broken))).toEqual(['field-type-mismatch']);
    const configured = { ...filesOf(broken, 'graph/'), '.graphqlrc.yml': 'schema: graph/supergraph.yaml' };
    expect(await errorsIn(configured)).toEqual(['field-type-mismatch']);
  });

  test.each([
    ['graphref: shop@current\n      subgraph: a', /subgraph a cannot be read.*graphref/, 3],
    ['file: gone.graphql', /subgraph a cannot be read.*gone\.graphql/, 3],
    ['file: module:run.js', /no file or folder module:run\.js/, 3],
    ['file: supergraph.yaml', /neither SDL nor JSON/, 1],
    ['fiel: a.graphql', /gives the subgraph a no schema/, 3],
    ['file: a.graphql\n      sdl: x', /both `file` and `sdl`/, 5],
    ['file: [a.graphql]', /needs text for `file`/, 4],
    [`file: \${env.UNSET}`, /variable UNSET, which is not set/, 3],
    ['sdl: ""', /defines nothing/, 3],
    ['sdl: |\n        type Query {\n          a Int\n        }', /not valid SDL/, 6],
  ])('with %j is refused at its line', async (schema, message, line) => {
    const cwd = folderWith({ 'supergraph.yaml': configOf(schema) });
    const error = await compose('supergraph.yaml', { cwd, env: {} }).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'GqltError', place: { file: 'supergraph.yaml', line } });
    expect(error.message).toMatch(message);
  });

  test.each([
    ['|\r\n        type Query {\r\n\r\n          a: Nope\r\n        }', 7, 14],
    ['"type Query { a: Nope }"', 4, 29],
  ])('has the places of an error in its own SDL %j', async (sdl, line, column) => {
    const cwd = folderWith({ 'supergraph.yaml': configOf(`sdl: ${sdl}`) });
    await expect(compose('supergraph.yaml', { cwd })).rejects.toMatchObject({
      findings: [{ file: 'supergraph.yaml', line, column }],
    });
  });

  test('needs the variables of a routing_url only to print the supergraph', async () => {
    const cwd = folderWith({
      'supergraph.yaml': `${configOf(`sdl: "${SDL}"`)}    routing_url: \${env.UNSET}`,
      'api.graphql': SDL,
    });
    expect(await hash('supergraph.yaml', { cwd, env: {} })).toBe(await hash('api.graphql', { cwd }));
    await expect(introspect('supergraph.yaml', { cwd, env: {} })).rejects.toThrow('UNSET');
  });

  test('warns of a subgraph that a router could not reach', async () => {
    const warnings = [];
    const cwd = folderWith({ 'supergraph.yaml': configOf(`sdl: "${SDL}"`) });
    await compose('supergraph.yaml', { cwd, onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toMatchObject([{ code: 'no-routing-url', line: 3 }]);
  });

  test('that is damaged at random is read or refused, and never crashes the reader', () => {
    const text = `${filesOf(GRAPH)['supergraph.yaml']}  x: &x { schema: { sdl: "${SDL}" } }\n  y: *x\n`;
    const outcomes = seeds(300).map((seed) => {
      const { int, pick } = seededRandom(seed);
      const at = int(0, text.length);
      const damaged =
        text.slice(0, at) + pick(['', ':', '- ', '\n', '[', '|', '*x', '~']) + text.slice(at + int(0, 9));
      try {
        return readSupergraphConfig(new TextFile(damaged, { path: 'supergraph.yaml' })).length > 0;
      } catch (error) {
        expect(error).toBeInstanceOf(GqltError);
        expect(error.place.line).toBeGreaterThan(0);
        expect(error.message).not.toContain('nests too deeply');
        return false;
      }
    });
    expect(new Set(outcomes)).toEqual(new Set([true, false]));
  });
});

describe('diff', () => {
  const afterEdit = (graph, files = {}, options = {}) => {
    const cwd = repositoryWith({ ...filesOf(GRAPH, 'graph/'), ...files });
    writeFiles(cwd, filesOf(graph, 'graph/'));
    return diff('git:main:graph/supergraph.yaml', 'graph/supergraph.yaml', { cwd, ...options });
  };

  test('reads the subgraphs at the revision, and points into their files', async () => {
    let graph = edited('reviews', '  text: String\n', '');
    graph = edited('books', 'minutes: Int', '$& @inaccessible', graph);
    graph = edited('loans', 'name: String!', 'name: String', graph);
    graph = edited('ratings', 'stars: Int', '$& @deprecated', graph);
    const result = await afterEdit(
      graph,
      { 'app/q.graphql': 'query Texts { reviews { text } }' },
      { documents: 'app' },
    );
    expect(brief(result)).toEqual([
      'field-became-nullable Author.name graph/loans.graphql:24',
      'field-removed Film.minutes graph/books.graphql:23',
      'field-removed Review.text main graph/reviews.graphql:7',
      'deprecation-added Book.stars graph/ratings.graphql:8',
      'deprecation-added Film.stars graph/ratings.graphql:8',
      'deprecation-added Item.stars graph/ratings.graphql:8',
      'hit-validation Review.text app/q.graphql:1',
    ]);
    expect(result.findings[1].message).toBe('Film.minutes was hidden with @inaccessible.');
  });

  test('names stricter access once, although the composer copies it to the interface', async () => {
    const result = await afterEdit(edited('books', 'title: String @shareable', '$& @authenticated'));
    expect(brief(result)).toEqual(['access-restricted Book.title graph/books.graphql:14']);
  });

  test('cannot run when the old side does not compose', async () => {
    const cwd = folderWith({
      ...filesOf(edited('loans', 'height: Int', 'height: ID'), 'old/'),
      ...filesOf(GRAPH, 'new/'),
    });
    const error = await diff('old/supergraph.yaml', 'new/supergraph.yaml', { cwd }).catch((thrown) => thrown);
    expect(error).not.toBeInstanceOf(CheckFailure);
    expect(error.findings).toMatchObject([{ code: 'field-type-mismatch', file: 'old/books.graphql' }]);
  });
});

describe('--subgraph', () => {
  const files = { ...filesOf(GRAPH), 'mine.graphql': GRAPH.loans.replace('  due: Day\n', '') };

  test.each([[['--subgraph', 'loans=mine.graphql']], [['--subgraph=loans=mine.graphql', '--subgraph']]])(
    '%j replaces a subgraph on the new side',
    async (flags) => {
      const args = ['diff', ...flags, 'supergraph.yaml', 'supergraph.yaml', '--format', 'json'];
      const { status, stdout } = await gqlt(args, { cwd: folderWith(files) });
      expect(brief(JSON.parse(stdout))).toEqual(['field-removed Loan.due loans.graphql:11']);
      expect(status).toBe(1);
    },
  );

  test('is still a switch before a URL with a query', async () => {
    const { url } = await subgraphServer(`${LINK} ${SDL}`);
    expect((await gqlt(['introspect', '--subgraph', `${url}?v=1`])).stdout).toContain('@link');
  });

  test('keeps the routing URL, and does not read what it replaces', async () => {
    const cwd = folderWith({ ...files, 'loans.graphql': 'not here' });
    const supergraph = await compose('supergraph.yaml', { cwd, subgraphs: { loans: 'mine.graphql' } });
    expect(supergraph).toContain('url: "http://loans.invalid/"');
  });

  test('is refused where it would replace nothing', async () => {
    const cwd = folderWith(files);
    await expect(hash('supergraph.yaml', { cwd, subgraphs: { loan: 'mine.graphql' } })).rejects.toMatchObject(
      {
        help: 'Did you mean loans?',
      },
    );
    await expect(hash('books.graphql', { cwd, subgraphs: { loans: 'mine.graphql' } })).rejects.toThrow(
      'no source is a supergraph.yaml',
    );
  });
});

test('compose -o refuses to replace a subgraph', async () => {
  const cwd = folderWith({ 'a.graphql': SDL });
  expect((await gqlt(['compose', 'a=a.graphql', '-o', 'a.graphql'], { cwd })).status).toBe(2);
  expect(readIn(cwd, 'a.graphql')).toBe(SDL);
});

test('an operation is not hit when one subgraph drops a field that another resolves', async () => {
  const cwd = folderWith({
    'old.graphql': GRAPH.loans,
    'new.graphql': GRAPH.loans
      .replace('  pages: Int @external\n', '')
      .replace(' @requires(fields: "pages")', ''),
    'query.graphql': 'query Pages { loans { book { pages } } }',
  });
  const { summary } = await diff('old.graphql', 'new.graphql', { cwd, documents: 'query.graphql' });
  expect(summary).toMatchObject({ breaking: 0, hits: 0, operations: 1 });
});

test.each(['*', '>', '&', '!'])(
  'a header value that starts with %s is refused and not shown',
  async (sign) => {
    const schema = `      subgraph_url: u\n      introspection_headers:\n        Authorization: ${sign}tOkEn`;
    const cwd = folderWith({ 'supergraph.yaml': `subgraphs:\n  a:\n    schema:\n${schema}\n` });
    const { status, stderr } = await gqlt(['compose'], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining('supergraph.yaml:6')]);
    expect(stderr).not.toContain('tOkEn');
  },
);

test('a subgraph may be a GraphQLSchema', async () => {
  const subgraph = (fields) =>
    buildSchema(`directive @key(fields: String!) on OBJECT ${fields}`, { assumeValid: true });
  const a = subgraph('type Query { kiln: Kiln } type Kiln @key(fields: "id") { id: ID! }');
  const b = subgraph('type Kiln @key(fields: "id") { id: ID!, heat: Int }');
  expect(await compose({ a, b })).toContain('@join__type(graph: B, key: "id")');
});
