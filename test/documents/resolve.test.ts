// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the text of scripts
import { describe, expect, test } from 'vitest';
import { brief, documentsOf, inputOf } from '../support/documents.js';

const ROWS = { 'a.graphql': 'fragment Row on T { a }', 'z.graphql': 'fragment Row on T { z }' };

/** The files of the fragments that each operation reaches. */
async function reach(files, options) {
  const documents = await documentsOf(files, options);
  expect(brief(documents.findings)).toEqual([]);
  return documents.operations.map((each) => documents.reachedBy(each).map(({ place }) => place.file));
}

const problems = async (files, options) => brief((await documentsOf(files, options)).findings);

describe('a name is looked up', () => {
  test('in its own package, though another has a fragment with the same text', async () => {
    const app = (name) => ({
      [`${name}/package.json`]: '{}',
      [`${name}/list.graphql`]: `fragment List on T { ...Row } fragment Row on T { ${name} }`,
      [`${name}/q.graphql`]: `query ${name} { ...Row ...List }`,
    });
    expect(await reach({ ...app('phone'), ...app('web') })).toEqual([
      ['phone/list.graphql', 'phone/list.graphql'],
      ['web/list.graphql', 'web/list.graphql'],
    ]);
  });

  test("in what the operation imports before a shared fragment's package", async () => {
    const shared = { 'ui/package.json': '{}', 'ui/list.graphql': 'fragment List on T { ...Row }' };
    const files = { ...shared, 'ui/row.graphql': ROWS['a.graphql'], 'z.graphql': ROWS['z.graphql'] };
    const [reached] = await reach({ ...files, 'q.graphql': '#import "./z.graphql"\n{ ...Row ...List }' });
    expect(reached).not.toContain('ui/row.graphql');
  });

  test("in the operation's package before others, also from a shared fragment", async () => {
    const app = (name) => ({
      [`${name}/package.json`]: '{}',
      [`${name}/src/row.graphql`]: `fragment Row on T { ${name} }`,
      [`${name}/src/pages/q.graphql`]: `query ${name} { ...Row ...List }`,
    });
    const files = { ...app('phone'), ...app('web'), 'ui/list.graphql': 'fragment List on T { ...Row }' };
    const reached = await reach(files);
    expect(reached.map((each) => each.toSorted())).toEqual([
      ['phone/src/row.graphql', 'ui/list.graphql'],
      ['ui/list.graphql', 'web/src/row.graphql'],
    ]);
    expect(await problems({ ...files, 'ui/q.graphql': '{ ...Row }' })).toEqual([
      'ui/q.graphql:1:6 ambiguous-fragment',
    ]);
  });

  test('in its own file before an import', async () => {
    const own = '#import "./a.graphql"\n{ ...Row } fragment Row on T { own }';
    expect(await reach({ ...ROWS, 'q.graphql': own })).toEqual([['q.graphql']]);
  });

  test.each([
    '#import "./z.graphql"',
    "# import Row from './z'",
    '#import * from "z.graphql"',
    '#import "./via.graphql"',
  ])('through %s', async (line) => {
    const files = { ...ROWS, 'via.graphql': '#import "./z.graphql"', 'q.graphql': `${line}\n{ ...Row }` };
    expect(await reach(files)).toEqual([['z.graphql']]);
  });

  test.each([
    ['import { ROW } from "./z.js"', 'ROW'],
    ['import { ROW as R } from "./parts"', 'R'],
    ['import * as all from "./parts"', 'all.ROW'],
    ['import row from "./z.graphql"', 'row'],
    ['import { ROW } from "@/z"', 'ROW'],
  ])('through %s', async (line, name) => {
    const files = {
      ...ROWS,
      'a.ts': 'export const OTHER = gql`fragment Row on T { a }`',
      'z.ts': 'export const ROW = gql`fragment Row on T { z }`',
      'parts/index.ts': 'export * from "../a"; export * from "../z";',
      'q.ts': `${line};\ngql\`{ ...Row } \${${name}}\``,
    };
    expect((await reach(files))[0]).toEqual([expect.stringMatching(/^z\./)]);
  });

  test('by the interpolated variable when one file has two', async () => {
    const code =
      'const A = gql`fragment Row on T { a }`;\nconst Z = gql`fragment Row on T { z }`;\ngql`{ ...Row } ${Z}`';
    const documents = await documentsOf({ 'q.ts': code });
    expect(documents.reachedBy(documents.operations[0]).map(({ place }) => place.line)).toEqual([2]);
  });

  test('from each operation, when a shared fragment leaves it open', async () => {
    const files = {
      'card.graphql': 'fragment Card on T { ...Inner } fragment Inner on T { ...Row }',
      'a.graphql': 'query A { ...Card } fragment Row on T { a }',
      'z.graphql': 'query Z { ...Card } fragment Row on T { z }',
    };
    expect((await reach(files)).map((each) => each.at(-1))).toEqual(['a.graphql', 'z.graphql']);
  });

  test('in imported files outside the paths, of which only what is reached counts', async () => {
    const files = {
      'q.graphql': '#import "./f.graphql"\n{ ...F }',
      'f.graphql': 'fragment F on T { a } query B { ...No }',
    };
    expect(await reach(files, { only: ['q.graphql'] })).toEqual([['f.graphql']]);
  });

  test('in the rest of the project, last', async () => {
    const files = { ...ROWS, 'q.graphql': '{ ...Row }' };
    const elsewhere = async () => [inputOf(files, 'z.graphql')];
    expect(await reach(files, { only: ['q.graphql'], elsewhere })).toEqual([['z.graphql']]);
  });

  test('like any other when it is __proto__', async () => {
    expect(await problems('{ ...__proto__ ...constructor } fragment __proto__ on T { a }')).toEqual([
      'document.graphql:1:19 unknown-fragment',
    ]);
  });
});

describe('problems', () => {
  test('namesakes that no operation needs are none', async () => {
    expect(await problems({ ...ROWS, 'f.graphql': 'fragment F on T { ...Row }' })).toEqual([]);
  });

  test('an ambiguous spread in a shared fragment is reported once', async () => {
    const files = {
      ...ROWS,
      'f.graphql': 'fragment F on T { ...Row }',
      'q.graphql': 'query A { ...F } query B { ...F }',
    };
    expect(await problems(files)).toEqual(['f.graphql:1:22 ambiguous-fragment']);
  });

  test('an operation cannot send two fragments of one name', async () => {
    const files = {
      'f.graphql': 'fragment F on T { ...Row } fragment Row on T { a }',
      'q.graphql': 'query Q { ...F ...Row } fragment Row on T { z }',
    };
    expect(await problems(files)).toEqual(['q.graphql:1:7 ambiguous-fragment']);
  });

  test('a missing import is the one error, at its line', async () => {
    expect(await problems('# Hello\n#import "./gone.graphql"\n{ ...Gone }')).toEqual([
      'document.graphql:2:1 missing-import',
    ]);
  });

  test('an import in a block string is text', async () => {
    expect(await problems('{ a(x: """\n#import "./gone.graphql"\n""") }')).toEqual([]);
  });

  test('a fragment that may come from a package or an alias is a warning', async () => {
    const files = {
      'a.ts': 'import { F } from "kit"; gql`{ ...F } ${F}`',
      'b.graphql': '#import "~/f.graphql"\n{ ...F }',
    };
    expect(await problems(files)).toEqual(['a.ts:1:35 unseen-fragment', 'b.graphql:2:6 unseen-fragment']);
  });

  test('a fragment in a broken file does not make its spreads unknown', async () => {
    const files = { 'f.graphql': 'fragment F on T { a', 'q.graphql': '#import "./f.graphql"\n{ ...F }' };
    expect(await problems(files, { only: ['q.graphql'] })).toEqual(['f.graphql:1:20 syntax-error']);
  });

  test('files may import each other, and fragments may not spread each other', async () => {
    const files = {
      'a.graphql': '#import "./b.graphql"\n{ ...A } fragment A on T { ...B }',
      'b.graphql': '#import "./a.graphql"\nfragment B on T { ...A }',
    };
    expect(await problems(files)).toEqual(['b.graphql:2:19 fragment-cycle']);
  });

  test('operations clash only within one document', async () => {
    const files = { 'a.graphql': 'query A { a } query A { b } { c }', 'b.graphql': 'query A { a }' };
    expect(await problems(files)).toEqual([
      'a.graphql:1:7 duplicate-operation',
      'a.graphql:1:29 anonymous-operation',
    ]);
  });

  test('type definitions that graphql-js cannot parse are passed over', async () => {
    expect(await problems('# Old\ntype A implements B, C {}')).toEqual([]);
  });
});

describe('generated files', () => {
  const source = 'query Q { ...F } fragment F on T { a }';

  test('their copies are dropped', async () => {
    const documents = await documentsOf({ 'generated/hooks.ts': `gql\`${source}\``, 'q.graphql': source });
    expect([...documents.operations, ...documents.fragments].map(({ place }) => place.file)).toEqual([
      'q.graphql',
      'q.graphql',
    ]);
  });

  test('a stale copy makes nothing ambiguous', async () => {
    const files = {
      ...ROWS,
      'a.graphql': '# @generated\nfragment Row on T { old }',
      'q.graphql': '{ ...Row }',
    };
    expect(await reach(files)).toEqual([['z.graphql']]);
  });

  test('a manifest keeps an operation whose fragment has since changed, with places in its JSON', async () => {
    const operations = [{ id: '1', name: 'Q', body: 'query Q { ...F }\nfragment F on T { shipped }' }];
    const manifest = JSON.stringify({ format: 'apollo-persisted-query-manifest', operations }, null, 1);
    const documents = await documentsOf({ 'm.json': manifest, 'q.graphql': source });
    expect(documents.operations).toHaveLength(2);
    const { line, column, excerpt } = documents.fragments[0].place;
    expect([line, excerpt.slice(column - 1)]).toEqual([7, 'F on T { shipped }"']);
  });

  test('other JSON is refused', async () => {
    await expect(documentsOf({ 'package.json': '{"name": "app"}' })).rejects.toThrow(
      'no persisted-query manifest',
    );
  });
});

test('a fragment is unused only if nothing spreads it and no code hands it to a cache', async () => {
  const documents = await documentsOf({
    'a.graphql': 'fragment Idle on T { ...Inner } fragment Inner on T { a } fragment Read on T { a }',
    'b.ts': 'export const ROW = gql`fragment Row on T { a }`; graphql`fragment More on T @refetchable { a }`',
    'c.ts': 'cache.readFragment({ fragment: ReadFragmentDoc }); useFragment({ fragment: ROW, from });',
  });
  expect(documents.unused.map(({ name }) => name)).toEqual(['Idle']);
});

test.each([
  ['cache.writeFragment(options(ROW))', true],
  ['cache.updateFragment(options(ROW), update)', true],
  ['client.watchFragment(options(ROW))', true],
  ['useSuspenseFragment<Row>({ ...options(ROW) })', true],
  ['useOwnHook({ from, fragment: ROW })', true],
  ['useFragment(ROW, row)', false],
  ['preadFragment(ROW); readFragments(ROW)', false],
  ['show({ subfragment: ROW })', false],
])('%s hands a fragment to a cache: %s', async (code, isUsed) => {
  const documents = await documentsOf({
    'a.ts': 'export const ROW = gql`fragment Row on T { a }`;',
    'b.ts': code,
  });
  expect(documents.unused.map(({ name }) => name)).toEqual(isUsed ? [] : ['Row']);
});
