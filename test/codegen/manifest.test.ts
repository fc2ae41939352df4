import { createRequire } from 'node:module';
import { join } from 'node:path';
import { generatePersistedQueryIdsAtRuntime } from '@apollo/persisted-query-lists';
import * as urql from '@urql/core';
import { buildSchema, parse } from 'graphql';
import { print as print15 } from 'graphql-15';
import { print as print17 } from 'graphql-17';
import { describe, expect, it } from 'vitest';
import { codegen, persistedQueryManifest } from '../../src/index.js';
import { gqlt } from '../support/cli.js';
import { readIn, writeFiles } from '../support/folder.js';
import { seededRandom, seeds } from '../support/random.js';
import { randomOperation } from '../support/random-operation.js';
import { randomSdl } from '../support/random-schema.js';
import { filesOf, project, sha256 } from './support/manifest.js';
import { moduleOf } from './support/modules.js';

const require = createRequire(import.meta.url);
const tag = require('graphql-tag');
tag.disableFragmentWarnings();

/** What Apollo's own link puts in the request for a document. Nothing, if the client sends no request. */
async function sentByApollo(document, name = '@apollo/client', hashing = { sha256 }) {
  const { ApolloClient, ApolloLink, InMemoryCache, Observable } = require(`${name}/core`);
  const { createPersistedQueryLink } = require(`${name}/link/persisted-queries`);
  const LocalState = name === '@apollo/client' && require(`${name}/local-state`).LocalState;
  let sent: unknown;
  const last = new ApolloLink(({ extensions, query }) => {
    sent = { id: extensions.persistedQuery.sha256Hash, query };
    return new Observable((observer) => observer.error(new Error('Stopped')));
  });
  const client = new ApolloClient({
    cache: new InMemoryCache(),
    link: createPersistedQueryLink(hashing).concat(last),
    ...(LocalState ? { localState: new LocalState() } : {}),
  });
  const { operation } = document.definitions.find((each) => each.operation);
  const request = { query: document, mutation: document, fetchPolicy: 'no-cache' };
  await new Promise((resolve) => {
    if (operation === 'subscription') client.subscribe(request).subscribe({ next: resolve, error: resolve });
    else (operation === 'query' ? client.query(request) : client.mutate(request)).then(resolve, resolve);
  });
  return sent as { id: string; query: never } | undefined;
}

/** The text that urql's persisted exchange hashes. */
async function sentByUrql(document) {
  let text = '';
  const fetch = async (_url, { body }) => {
    text = JSON.parse(body).query;
    return Response.json({ data: null });
  };
  const exchanges = [urql.cacheExchange, urql.fetchExchange];
  const client = new urql.Client({ url: '/', exchanges, fetch: fetch as never, preferGetMethod: false });
  const isQuery = document.definitions[0].operation === 'query';
  await (isQuery ? client.query(document, {}) : client.mutation(document, {})).toPromise();
  return text;
}

async function entriesOf(cwd, options = {}) {
  const { operations } = JSON.parse(await persistedQueryManifest(undefined, { cwd, ...options }));
  for (const { id, body } of operations) expect(id).toBe(sha256(body));
  return Object.fromEntries(operations.map((entry) => [entry.name, entry]));
}

const LONG = 'a text that is long enough to make the arguments of its field go on lines of their own';

const CORNERS = [
  'query Local($id: ID!, $on: Boolean!) { node(id: $id) { id seen @client @include(if: $on) } }',
  `query Emptied($id: ID!) { node(id: $id) { id ...Own ... on Pet { liked @client } ...Gone @client } }
   fragment Own on Node { seen @client } fragment Gone on Pet { name }`,
  `query Connected { search @connection(key: "hits") { ...A @nonreactive ...B @unmask } }
   fragment B on Pet { name } fragment A on Keeper { name }`,
  'query Typed { search { kind: __typename ... on Pet { __typename keeper { id } } } __type(name: "Pet") { name } }',
  `query Long { echo(filter: {text: "${LONG}", any: [{text: "${LONG}"}, {limit: 1}], not: {any: []}}, note: "é\\n") }`,
  'query Block { echo(note: """\n  one\n    two\n""") }',
  'query Root { ...Top } fragment Top on Query { failing }',
  'mutation Rename { rename(id: 1, name: "Max") { name } }',
  'subscription Arrivals { arrived { name } }',
];
const nameIn = (text) => /^\w+ (\w+)/.exec(text)?.[1] ?? '';

/** Fragments that are spread in one order, and defined and imported in others. */
const NESTED = {
  page: 'query Page { search { ...Zebra ...Apple } }',
  zebra: 'fragment Zebra on Pet { name keeper { ...Mango } }',
  apple: 'fragment Apple on Keeper { age ...Mango }',
  mango: 'fragment Mango on Keeper { name }',
};

const TEMPLATES = `
  const mango = gql\`${NESTED.mango}\`;
  const zebra = gql\`\${mango} ${NESTED.zebra}\`;
  const apple = gql\`${NESTED.apple} \${mango}\`;
  const page = gql\`\${apple} ${NESTED.page} \${zebra}\`;`;

const pageBy = (gql) => new Function('gql', `${TEMPLATES} return page;`)(gql);

describe('the ids of a manifest', () => {
  it.for(['@apollo/client', 'apollo-client-3'])('are those that the link of %s sends', async (name) => {
    const entries = await entriesOf(project(filesOf(CORNERS)));
    for (const text of CORNERS) {
      const { id, body } = entries[nameIn(text)];
      expect((await sentByApollo(parse(text), name))?.id, body).toBe(id);
    }
  });

  it('are those that the link sends for random operations', async () => {
    for (const seed of seeds(4)) {
      const [sdl, random] = [randomSdl(seed), seededRandom(seed)];
      const texts = seeds(8).map((n) => randomOperation(buildSchema(sdl), random, { name: `Op${n}` }).text);
      const entries = await entriesOf(project({ ...filesOf(texts), 'schema.graphql': sdl }));
      const sent = await Promise.all(texts.map(async (text) => (await sentByApollo(parse(text)))?.id));
      expect(
        Object.values(entries)
          .map(({ id }) => id)
          .sort(),
      ).toEqual(sent.sort());
    }
  });

  it('follow the order in which templates are interpolated', async () => {
    const { Page } = await entriesOf(project({ 'src/page.ts': TEMPLATES }));
    expect(Page.id).toBe((await sentByApollo(pageBy(tag)))?.id);
  });

  it("follow the order in which graphql-tag's loader joins imports", async () => {
    const cwd = project({
      'src/page.graphql': `#import "./apple.graphql"\n#import "./zebra.graphql"\n${NESTED.page}`,
      'src/many.graphql': `#import "./apple.graphql"\n#import "./zebra.graphql"\nquery One { failing }\n${NESTED.page.replace('Page', 'Two')}`,
      'src/zebra.graphql': `#import "./mango.graphql"\n${NESTED.zebra}`,
      'src/apple.graphql': `#import "./mango.graphql"\n${NESTED.apple}`,
      'src/mango.graphql': NESTED.mango,
    });
    const load = (path) => {
      const code = require('graphql-tag/loader').call({ cacheable() {} }, readIn(cwd, join('src', path)));
      const module = { exports: {} };
      new Function('module', 'require', code)(module, load);
      return module.exports as Record<string, unknown>;
    };
    const { Page, One, Two } = await entriesOf(cwd);
    expect(Page.id).toBe((await sentByApollo(load('page.graphql')))?.id);
    expect(One.id).toBe((await sentByApollo(load('many.graphql').One))?.id);
    expect(Two.id).toBe((await sentByApollo(load('many.graphql').Two))?.id);
  });

  it('are of sorted definitions where the app has persisted-query-lists', async () => {
    const dependencies = { '@apollo/client': '^4', '@apollo/persisted-query-lists': '^1' };
    const { Page } = await entriesOf(project({ 'src/page.ts': TEMPLATES }, dependencies));
    const hashing = generatePersistedQueryIdsAtRuntime({ sha256 });
    expect(Page.id).toBe((await sentByApollo(pageBy(tag), undefined, hashing as never))?.id);
  });

  it('are those of the documents of codegen ts, if nothing else can send the operations', async () => {
    const cwd = project(filesOf([...Object.values(NESTED), CORNERS[5]]));
    const warnings: unknown[] = [];
    const { Page, Block } = await entriesOf(cwd, { onWarning: (each) => warnings.push(each) });
    expect(warnings).toMatchObject([{ code: 'assumed-sender', file: 'src/0.graphql' }]);
    writeFiles(cwd, { 'gql.ts': await codegen('ts', undefined, { cwd }) });
    const { PageDocument, BlockDocument } = moduleOf(cwd, 'gql.ts');
    expect(Page.id).toBe((await sentByApollo(PageDocument))?.id);
    expect(Block.id).toBe((await sentByApollo(BlockDocument))?.id);
  });

  it.for([
    ['gql/graphql.ts', { 'gql/': { preset: 'client' } }],
    ['hooks.ts', { 'hooks.ts': { plugins: ['typescript-operations', 'typescript-react-apollo'] } }],
  ] as const)('are those of the documents in %s, if a config generates it', async ([path, generates]) => {
    const config = { schema: 'schema.graphql', documents: 'src/*.ts', generates };
    const cwd = project({ 'src/page.ts': TEMPLATES, 'codegen.json': JSON.stringify(config) });
    expect(await gqlt(['codegen'], { cwd })).toMatchObject({ status: 0 });
    const { Page } = await entriesOf(cwd);
    expect(Page.id).toBe((await sentByApollo(moduleOf(cwd, path).PageDocument))?.id);
  });

  it.for([
    ['^15.8.0', print15],
    ['^17.0.0', print17],
  ] as const)("follow the printer of the app's graphql %s", async ([graphql, print]) => {
    const entries = await entriesOf(project(filesOf(CORNERS), { '@apollo/client': '^3', graphql }));
    for (const text of CORNERS) {
      const sent = await sentByApollo(parse(text));
      expect(entries[nameIn(text)].body).toBe(sent && print(sent.query));
    }
  });

  it('are of the text that urql sends', async () => {
    const texts = [...CORNERS.slice(3, -1), 'query Optional { failing @_optional }'];
    const entries = await entriesOf(project({ ...filesOf(texts), 'src/page.ts': TEMPLATES }, { urql: '^5' }));
    for (const text of texts) expect(entries[nameIn(text)].body).toBe(await sentByUrql(parse(text)));
    expect(entries.Page.body).toBe(await sentByUrql(pageBy(urql.gql)));
  });
});
