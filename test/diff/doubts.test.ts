// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples are scripts
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { diff } from '../../src/api/diff.js';
import { concludeDiff } from '../../src/diff/gate.js';
import { folderWith } from '../support/folder.js';
import { failureOf } from '../support/load.js';
import { sidesOf } from './examples.js';

const SAFE = { 'web/id.graphql': 'query Id { id }' };
const REMOVAL = 'type Query { id: ID kiln: Kiln } type Kiln { id: ID «heat: Int→» }';

function folderOf(marked, files) {
  const [before, after] = sidesOf(marked);
  return folderWith({ 'old.graphql': before, 'new.graphql': after, ...SAFE, ...files });
}

const runIn = (cwd, options = {}) =>
  diff('old.graphql', 'new.graphql', { cwd, documents: 'web', ...options });
const run = (marked, files, options = {}) => runIn(folderOf(marked, files), options);
const hitsOf = ({ findings }) =>
  findings
    .filter(({ severity }) => severity === 'error')
    .map(({ code, coordinate }) => `${code} ${coordinate}`);

describe('a fragment that no operation spreads', () => {
  test.each([
    [REMOVAL, 'on Kiln { heat }', 'hit-validation Kiln.heat'],
    [REMOVAL, 'on Query { kiln { ...G } } fragment G on Kiln { heat }', 'hit-validation Kiln.heat'],
    ['type Query { id: ID a: «Int!→Int» }', 'on Query { a }', 'hit-response Query.a'],
    ['type Query { id: ID a(n: «Int→ID»): ID }', 'on Query { a(n: $n) }', 'hit-variable Query.a(n:)'],
    ['type Query { id: ID a(e: E): ID } enum E { A «B→» }', 'on Query { a(e: $e) }', 'hit-variable E.B'],
    ['type Query { id: ID a«→(n: Int!)»: ID }', 'on Query { a }', 'hit-validation Query.a(n:)'],
  ])('is hit by %s', async (marked, fragment, hit) => {
    const result = await run(marked, { 'web/f.graphql': `fragment F ${fragment}` });
    expect(hitsOf(result)).toEqual([hit]);
    expect(concludeDiff(result)).toContain('0 of 1 operation and 1 fragment hit, in 1 place. Failed');
  });

  test.each(['on Kiln { id }', 'on Kiln { id wrong }', 'on Local { heat }'])(
    '%s is not',
    async (fragment) => {
      const files = { 'kit/f.graphql': `fragment F ${fragment}` };
      expect((await run(REMOVAL, files, { documents: 'kit' })).failed).toBe(false);
    },
  );
});

test('an import of a schema that cannot be followed is unchecked in the report', async () => {
  const cwd = folderWith({ 'a.graphql': '# import * from "@absent/b.graphql"\ntype Query { id: ID }' });
  expect(await diff('a.graphql', 'a.graphql', { cwd })).toMatchObject({
    findings: [{ code: 'unfollowed-import' }],
    projects: [{ unchecked: 1 }],
  });
});

describe('text that cannot be checked', () => {
  const computed = (selection, code = '') => ({
    'web/q.ts': `${code}\nexport const q = gql\`query Q { ${selection} \${more()} }\`;`,
  });

  test.each([
    [REMOVAL, 'kiln { heat }', 'Kiln.heat'],
    ['type Query { id: ID a(«n: Int→» m: Int): ID }', 'a(n: 1)', 'Query.a(n:)'],
    ['type Query { id: ID a«→(n: Int!)»: ID }', 'a', 'Query.a(n:)'],
    ['type Query { id: ID a: «Int!→Int» }', 'a', 'Query.a'],
    ['type Query { id: ID a(e: E): ID } enum E { A «B→» }', 'a(e: B)', 'E.B'],
    ['type Query { id: ID a(i: I): ID } input I { x: Int «→y: Int!» }', 'a(i: { x: 1 })', 'I.y'],
    ['type Query { id: ID a(i: I): ID } input I «→@oneOf» { x: Int y: Int }', 'a(i: {})', 'I'],
    ['type Query { id: ID a: K } «type K { k: ID }→scalar K»', 'a { id }', 'K'],
    [
      'type Query { id: ID a: K } interface N { n: ID } type K «implements N→» { n: ID }',
      'a { ... on N { n } }',
      'K',
    ],
    [
      'type Query { id: ID u: U } union U = Query «| K→» type K { k: K }',
      'u { ... on K { __typename } }',
      'U',
    ],
  ])('may be hit by %s', async (marked, selection, coordinate) => {
    const result = await run(marked, computed(selection));
    expect([result.failed, hitsOf(result)]).toEqual([true, [`hit-possible ${coordinate}`]]);
  });

  test('may be hit by the removal of its root', async () => {
    const result = await run('type Query { id: ID } «type Mutation { a: ID }→»', {
      'web/a.py': 'q = "mutation { a }"',
    });
    expect(hitsOf(result)).toEqual(['hit-possible Mutation']);
  });

  test('may be hit in the URL of a logged request', async () => {
    const files = { 'a.jsonl': '{"query": "{ id }"}\n{"url": "/?query=%7Bkiln%7Bheat%7D%7D"}' };
    expect(hitsOf(await run(REMOVAL, files, { documents: 'a.jsonl' }))).toEqual(['hit-possible Kiln.heat']);
  });

  test('may be hit through the type of a variable', async () => {
    const marked = 'type Query { id: ID a(i: I): ID } input I { j: J } input J { x: Int «y: Int→» }';
    const files = { 'web/q.ts': 'gql`query Q($i: I) { a(i: $i) ${more()} }`' };
    expect(hitsOf(await run(marked, files))).toEqual(['hit-possible J.y']);
  });

  test.each([
    ['its interpolation', "kiln { id ${isHot(a) ? 'heat' : ''} }", '', 2],
    ['a list that it joins', "kiln { ${fields.join(' ')} }", "const fields = pick(['id', 'heat']);", 1],
  ])('may be hit in %s', async (_where, selection, code, line) => {
    const { findings } = await run(REMOVAL, computed(selection, code));
    expect(findings.filter(({ cause }) => cause)).toMatchObject([{ code: 'hit-possible', line }]);
  });

  test.each([
    [REMOVAL, 'kiln { id preheat heated }', "const title = 'heat'; kiln.heat;"],
    ['type Query { id: ID a(«n: Int→» m: Int): ID }', 'a(m: 1)', ''],
  ])('passes %s with a warning where it names nothing of it', async (marked, selection, code) => {
    const { failed, findings, projects } = await run(marked, computed(selection, code));
    expect(failed).toBe(false);
    expect(findings.at(-1)).toMatchObject({
      code: 'computed-document',
      severity: 'warning',
      file: 'web/q.ts',
    });
    expect(projects).toMatchObject([{ operations: 1, unchecked: 1 }]);
  });

  test('a possible hit is accepted with its change', async () => {
    const options = { accept: 'accepted.json', updateAccepted: true };
    const result = await run(REMOVAL, computed('kiln { heat }'), options);
    expect([result.failed, result.summary.accepted]).toEqual([false, 2]);
  });
});

describe('a path that gives no document', () => {
  const FILES = { 'kiosk/main.ts': 'export {};', 'empty.jsonl': '\n' };

  test.each(['kiosk', 'kiosk/main.ts', 'moblie/**/*.ts', 'empty.jsonl'])('%s', async (path) => {
    const documents = ['web', path];
    const { findings } = await failureOf(run(REMOVAL, FILES, { documents }));
    expect(findings).toMatchObject([{ code: 'empty-path', message: expect.stringContaining(path) }]);

    const harmless = await run('type Query { id: ID «→b: ID» }', FILES, { documents });
    expect([harmless.failed, harmless.findings.at(-1).code]).toEqual([false, 'empty-path']);
  });

  test('a rule that calls the change safe does not hide what could not be seen', async () => {
    const options = { documents: ['web', 'kiosk'], rules: { 'field-removed': 'safe' } };
    await expect(run(REMOVAL, FILES, options)).rejects.toThrow('cannot be read in full');
  });

  test('each folder in braces is a path', async () => {
    const { findings } = await failureOf(run(REMOVAL, FILES, { documents: '{web,moblie}/*.{graphql,gql}' }));
    expect(findings).toMatchObject([{ message: expect.stringContaining('moblie/*.{graphql,gql} gives no') }]);
  });

  test('a log with no query that can be read is no better', async () => {
    const failure = run(REMOVAL, { 'a.jsonl': '{"id": "a1"}' }, { documents: ['web', 'a.jsonl'] });
    expect((await failureOf(failure)).findings).toMatchObject([{ code: 'unread-request' }]);
  });

  test('is an error where no path gives any', async () => {
    await expect(run('type Query { id: ID }', FILES, { documents: 'kiosk' })).rejects.toThrow('No documents');
  });
});

test('a link that leads nowhere keeps a breaking change from passing, until it is left out', async () => {
  const cwd = folderOf(REMOVAL, {});
  symlinkSync('../common/kiln.graphql', join(cwd, 'web/kiln.graphql'));
  expect((await failureOf(runIn(cwd))).findings).toMatchObject([
    { code: 'unread-path', file: 'web/kiln.graphql' },
  ]);
  expect((await runIn(cwd, { ignore: ['kiln.graphql'] })).projects).toMatchObject([{ unchecked: 0 }]);
});

test('a part of a schema that cannot be read is in the report', async () => {
  const cwd = folderWith({ 'old/a.graphql': 'type Query { a: ID }', 'new.graphql': 'type Query { a: ID }' });
  symlinkSync('gone', join(cwd, 'old/b.graphql'));
  expect(await diff('old', 'new.graphql', { cwd })).toMatchObject({
    findings: [{ code: 'unread-path', file: 'old/b.graphql' }],
    projects: [{ schema: ['new.graphql'], unchecked: 1 }],
  });
});

describe('JSON that a glob matches', () => {
  const QUERY = 'query K {\n kiln {\nheat } }';
  const manifest = { format: 'apollo-persisted-query-manifest', operations: [{ body: QUERY }] };

  test.each([
    ['a map of ids', JSON.stringify({ a1: QUERY }), ['hit-validation Kiln.heat']],
    ['a manifest in UTF-16', Buffer.from(JSON.stringify(manifest), 'utf16le'), ['hit-validation Kiln.heat']],
    ['saved requests', JSON.stringify([{ token: 'secret', query: QUERY }]), ['hit-possible Kiln.heat']],
    ['settings', JSON.stringify({ heat: 'Query the {kiln}', greeting: '{name} is hot' }), []],
  ])('%s', async (_title, json, hits) => {
    const result = await run(REMOVAL, { 'web/a.json': json }, { documents: 'web/*.{json,graphql}' });
    expect(hitsOf(result)).toEqual(hits);
    expect(JSON.stringify(result)).not.toContain('secret');
  });
});
