import { buildSubgraphSchema } from '@apollo/subgraph';
import { buildSchema, getIntrospectionQuery, graphqlSync, introspectionFromSchema, parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { diff } from '../../src/api/diff.js';
import * as codes from '../../src/diff/codes.js';
import { folderWith, PROJECT_ROOT, readIn } from '../support/folder.js';
import { seeds } from '../support/random.js';
import { randomSdl } from '../support/random-schema.js';
import { EXAMPLES, sidesOf } from './examples.js';
import { brief, expectTrueWitness, findingsOf, judgeOf } from './harness.js';

const findingsIn = (marked) => findingsOf(...sidesOf(marked));

test.each(Object.entries(EXAMPLES))('%s', (_title, [marked, ...expected]) => {
  const findings = findingsIn(marked);
  expect(findings.map(brief)).toEqual(expected);
  const [before, after] = sidesOf(marked).map(judgeOf);
  for (const finding of findings) {
    expect(finding.witness !== undefined, brief(finding)).toBe(finding.severity === 'breaking');
    // It is the router that refuses what is inaccessible, so graphql-js cannot judge that.
    if (finding.witness && finding.code !== 'became-inaccessible') expectTrueWitness(before, after, finding);
  }
});

describe('the table of codes', () => {
  // A summary states the exception to its code's usual verdict in a sentence such as "Safe if it was required."
  const verdictsOf = ({ code, severity, summary }) => {
    const exceptions = summary.match(/(?<=\. )(?:Safe|Dangerous)/g) ?? [];
    return [severity, ...exceptions].map((each) => `${each.toLowerCase()} ${code}`);
  };
  const verdicts = Object.values(codes)
    .filter(({ severity }) => ['breaking', 'dangerous', 'safe'].includes(severity))
    .flatMap(verdictsOf);

  test('has an example for each verdict of each code', () => {
    const shown = Object.values(EXAMPLES).flatMap(([, ...expected]) =>
      expected.map((line) => line.replace(/ \S+$/, '')),
    );
    expect(verdicts.filter((verdict) => !shown.includes(verdict))).toEqual([]);
  });

  test('is the one in the docs', () => {
    const rows = readIn(PROJECT_ROOT, 'docs/finding-codes.md').matchAll(
      /^\| `(?<code>.+?)` \| (?<severity>breaking|dangerous|safe) \| (?<summary>\S.+) \|$/gm,
    );
    const documented = [...rows].flatMap((row) => verdictsOf(row.groups));
    expect(documented.sort()).toEqual(verdicts.sort());
  });
});

test('a finding points at the name in the new schema, or in the old one for a removal', () => {
  const findings = findingsIn('type Query {\n«  gone: ID\n→»  "Text."\n  kept: «Int!→Int»\n}');
  expect(findings).toMatchObject([
    { coordinate: 'Query.gone', file: 'old.graphql', line: 2, column: 3 },
    { coordinate: 'Query.kept', file: 'new.graphql', line: 3, column: 3 },
  ]);
});

test('an entity counts as reachable, and so does all of a schema with no root', () => {
  const entity = 'type Query { a: Int } type Book @key(fields: "id") { id: ID «isbn: ID→» }';
  expect(findingsIn(entity).map(brief)).toEqual(['breaking field-removed Book.isbn']);
  expect(findingsIn('type Book { id: ID «isbn: ID→» }').map(brief)).toEqual([
    'breaking field-removed Book.isbn',
  ]);
});

describe('renames', () => {
  const renamesIn = (marked) =>
    findingsIn(marked).flatMap(({ coordinate, help }) => {
      const name = /rename to (\w+)/.exec(help ?? '')?.[1];
      return name ? [`${coordinate} ${name}`] : [];
    });

  test('are told by shape and name', () => {
    const marked =
      'type Query { «user_id: ID mail: String age: Int→emailAddress: String other: ID userId: ID size: Float» }';
    expect(renamesIn(marked)).toEqual(['Query.mail emailAddress', 'Query.user_id userId']);
  });

  test('need no like name for a lone pair of one shape', () => {
    expect(renamesIn('type Query { «writer→author»: String }')).toEqual(['Query.writer author']);
    expect(renamesIn('type Query { «writer: String→author: Int» }')).toEqual([]);
  });

  test('are found among types', () => {
    const marked =
      'type Query { a: «Book→Volume» } type «Book→Volume» { id: ID next: «Book→Volume» } «→scalar Day»';
    expect(renamesIn(marked)).toEqual(['Book Volume']);
  });
});

describe('SDL against its own introspection', () => {
  async function compareBothWays(sdl, introspection) {
    const cwd = folderWith({ 'a.graphql': sdl, 'a.json': JSON.stringify(introspection) });
    const warnings = [];
    const options = { cwd, onWarning: ({ code }) => warnings.push(code) };
    const results = [await diff('a.graphql', 'a.json', options), await diff('a.json', 'a.graphql', options)];
    return { changes: results.flatMap(({ findings }) => findings.map(brief)), warnings };
  }
  const ask = (schema, options = {}) => graphqlSync({ schema, source: getIntrospectionQuery(options) });

  test('has no changes, however little the query asked for', async () => {
    for (const seed of seeds(8)) {
      const sdl = randomSdl(seed);
      const schema = buildSchema(sdl);
      for (const reply of [
        introspectionFromSchema(schema),
        ask(schema),
        ask(schema, { descriptions: false }),
      ]) {
        expect((await compareBothWays(sdl, reply)).changes, `seed ${seed}`).toEqual([]);
      }
    }
  });

  test('says so when deprecated inputs could not be compared', async () => {
    const sdl = 'type Query { a(b: Int, c: Int @deprecated): Int }';
    const { warnings } = await compareBothWays(sdl, ask(buildSchema(sdl)));
    expect(warnings).toEqual(['deprecated-inputs-not-compared', 'deprecated-inputs-not-compared']);
  });

  test('says so when the old side could not show one that is now gone', async () => {
    const reply = ask(buildSchema('type Query { a(b: Int, c: Int @deprecated): Int }'));
    const { changes, warnings } = await compareBothWays('type Query { a(b: Int): Int }', reply);
    expect({ changes, warnings }).toEqual({ changes: [], warnings: ['deprecated-inputs-not-compared'] });
  });

  test('takes no use of a deprecated input that the reply left out for a hit', async () => {
    const sdl =
      'type Query { a(b: In, c: Int @deprecated): Int «d: Int→» } input In { e: Int f: Int @deprecated }';
    const [old, current] = sidesOf(sdl);
    const reply = JSON.stringify(ask(buildSchema(current)));
    const cwd = folderWith({ old, reply, 'app.graphql': '{ a(b: { f: 1 }, c: 1) d }' });
    const { findings } = await diff('old', 'reply', { cwd, documents: 'app.graphql' });
    expect(findings.map(brief)).toEqual(['breaking field-removed Query.d', 'error hit-validation Query.d']);
  });

  test('still finds a lost deprecated input when they were asked for', async () => {
    const reply = introspectionFromSchema(buildSchema('type Query { a(b: Int): Int }'));
    const { changes } = await compareBothWays('type Query { a(b: Int, c: Int @deprecated): Int }', reply);
    expect(changes).toEqual(['breaking argument-removed Query.a(c:)', 'safe argument-added Query.a(c:)']);
  });

  test('has none for what a real subgraph adds', async () => {
    const sdl = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
      type Query { book: Book } type Book @key(fields: "id") { id: ID! }`;
    const reply = introspectionFromSchema(buildSubgraphSchema([{ typeDefs: parse(sdl) }]));
    expect((await compareBothWays(sdl, reply)).changes).toEqual([]);
  });

  test('has none for an ordinary type named Subscription that was printed with no schema block', async () => {
    const sdl = 'type Query { plan: Subscription } type Subscription { id: ID }';
    const reply = introspectionFromSchema(buildSchema(`schema { query: Query } ${sdl}`));
    expect((await compareBothWays(sdl, reply)).changes).toEqual([]);
  });
});
