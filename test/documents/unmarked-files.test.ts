// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the text of scripts
import { expect, test } from 'vitest';
import { diff } from '../../src/index.js';
import { brief } from '../support/documents.js';
import { appWith, codesIn, fails, findingsIn, HEAT } from './unmarked-support.js';

test('a log among source code is read where it is named, and is unchecked elsewhere', async () => {
  const cwd = appWith({ 'a.jsonl': JSON.stringify({ query: HEAT }) });
  expect([await codesIn(cwd), await codesIn(cwd, ['src', 'src/a.jsonl'])]).toEqual([
    ['unread-json'],
    ['unknown-field'],
  ]);
});

test.each(['.queries.ts', '.graphql/a.ts', 'app/.data/deep/.a.ts'])(
  'the hidden %s is named and searched',
  async (path) => {
    const cwd = appWith({ [path]: `gql\`${HEAT}\`` });
    expect(await fails(cwd)).toBe(true);
    expect(await codesIn(cwd)).toEqual(['hidden-documents']);
    expect(await codesIn(cwd, 'src/**/*.{ts,graphql}')).toEqual(['hidden-documents']);
    expect(await codesIn(cwd, ['src', `src/${path}`])).toEqual(['unknown-field']);
    expect(await codesIn(cwd, ['src', `!src/${path}`])).toEqual([]);
  },
);

test.each([
  { abc: HEAT },
  { format: 'apollo-persisted-query-manifest', version: 1, operations: [{ id: 'abc', body: HEAT }] },
])('a manifest in a named folder is a client, and is unchecked among source code: %j', async (manifest) => {
  const cwd = appWith({ 'saved/a.json': JSON.stringify(manifest) });
  const { summary } = await diff('old.graphql', 'new.graphql', { cwd, documents: 'src' });
  expect([await fails(cwd), summary.possibleHits ?? 0]).toEqual([true, 0]);
  expect([await codesIn(cwd), await codesIn(cwd, 'src/saved')]).toEqual([['unread-json'], ['unknown-field']]);
  const ignoring = await diff('old.graphql', 'new.graphql', { cwd, documents: 'src', ignore: ['saved'] });
  expect(ignoring.failed).toBe(false);
});

test('the fences of a Markdown page that is named are checked at their own lines', async () => {
  const page = `\`\`\`\`md\n\`\`\`graphql\n{ no }\n\`\`\`\n\`\`\`\`\n> ~~~gql title="a"\n> ${HEAT}\n> ~~~\n`;
  const cwd = appWith({ 'a.md': page.replaceAll('\n', '\r\n') });
  expect(brief(await findingsIn(cwd, 'src/*.md'))).toEqual(['src/a.md:7:23 unknown-field']);
});

test.each([
  ['src/*/(shop)/[id]/*.ts', ['src/app/(shop)/[id]/a.ts', 'src/web/shop/i/a.ts']],
  ['src/{app/(shop),none}/[id]/*.ts', ['src/app/(shop)/[id]/a.ts']],
  [
    'src/**/a.ts',
    ['src/app/(shop)/[id]/a.ts', 'src/app/.server/a.ts', 'src/app/shop/i/a.ts', 'src/web/shop/i/a.ts'],
  ],
])('the glob %s', async (glob, expected) => {
  const folders = ['app/(shop)/[id]', 'app/shop/i', 'app/.server', 'app/.cache', 'web/shop/i'];
  const cwd = appWith(Object.fromEntries(folders.map((folder) => [`${folder}/a.ts`, `gql\`${HEAT}\``])));
  expect((await findingsIn(cwd, glob)).map(({ file }) => file)).toEqual(expected);
});
