import { describe, expect, test } from 'vitest';
import { check } from '../../src/api/check.js';
import { compose } from '../../src/api/compose.js';
import { TextFile } from '../../src/core/text-file.js';
import { diff, GqltError, hash, introspect } from '../../src/index.js';
import { readSupergraphConfig } from '../../src/load/federation/config.js';
import { gqlt } from '../support/cli.js';
import { folderWith, writeFiles } from '../support/folder.js';
import { seededRandom, seeds } from '../support/random.js';
import { edited, filesOf, GRAPH } from './graph.js';
import { SDL, subgraphServer } from './sources-support.js';

const configOf = (schema) => `subgraphs:\n  a:\n    schema:\n      ${schema}\n`;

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
