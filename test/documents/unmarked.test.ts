// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the text of scripts
import { describe, expect, test } from 'vitest';
import { codegen, diff, validate } from '../../src/index.js';
import { brief } from '../support/documents.js';
import { folderWith } from '../support/folder.js';

const OLD = 'type Query { ready: Boolean, kiln(id: ID): Kiln } type Kiln { label: String, heat: Int }';
const NEW = OLD.replace(', heat: Int', '');
const HEAT = 'query Heat { kiln { heat } }';

function appWith(files, config = {}) {
  const inSource = Object.entries({ 'ready.graphql': '{ ready }', ...files });
  return folderWith({
    'old.graphql': OLD,
    'new.graphql': NEW,
    '.graphqlrc.json': JSON.stringify({ schema: 'new.graphql', ...config }),
    ...Object.fromEntries(inSource.map(([path, text]) => [`src/${path}`, text])),
  });
}

const fails = async (cwd) => (await diff('old.graphql', 'new.graphql', { cwd, documents: 'src' })).failed;
const findingsIn = async (cwd, paths = 'src') => (await validate(paths, { cwd })).findings;
const codesIn = async (cwd, paths) => (await findingsIn(cwd, paths)).map(({ code }) => code);

describe('a removed field is found', () => {
  test.each([
    ['a.ts', `send(\`${HEAT}\`)`],
    ['a.ts', "fetch(url, { body: JSON.stringify({ query: '{ kiln { heat } }' }) })"],
    ['a.ts', `client.request("${HEAT}")`],
    ['a.ts', `notgql\`${HEAT}\``],
    ['a.ts', "const q = 'query Heat {' +\n ' kiln { heat }' + `}`"],
    ['a.ts', 'const F = `fragment F on Kiln { heat }`; const q = `query { kiln { ...F } } ${F}`'],
    ['a.js', `// @flow\nconst f = (a: ?{| b: 1 |}) => send('${HEAT}');`],
    ['a.vue', `<template><p /></template>\n<page-query>${HEAT}</page-query>`],
  ])('in an unmarked string, which is a warning: %s %s', async (path, code) => {
    const cwd = appWith({ [path]: code });
    expect([await fails(cwd), await codesIn(cwd)]).toEqual([true, ['unmarked-document']]);
  });

  test.each([
    [{ 'a.ts': `const text = \`${HEAT}\`; gql(text)` }],
    [{ 'a.ts': "import { TEXT } from './b'; gql(TEXT)", 'b.ts': `export const TEXT = '${HEAT}'` }],
    [{ 'a.ts': `const doc = initGraphQLTada<{ a: B }>(); doc(\`${HEAT}\`)` }],
    [
      {
        'a.ts': `import { doc } from './all'; doc(\`${HEAT}\`)`,
        'all.ts': "export * from './tada'",
        'tada.ts': "import { initGraphQLTada } from 'gql.tada'; export const doc = initGraphQLTada();",
      },
    ],
    [
      {
        'a.vue': `<script setup>import { t } from './t'; t\`${HEAT}\`</script>`,
        't.js': "export { default as t } from 'graphql-tag'",
      },
    ],
    [{ 'a.js': `const g = require('@apollo/client').gql; g\`${HEAT}\`` }],
    [{ 'a.js': `// @flow\nconst f = (a: ?{| b: 1 |}) => gql("${HEAT}");` }],
    [{ 'a.ts': 'const id = 1; log({ id }, (a = id) => a); gql`{ kiln(id: ${id}) { heat } }`' }],
    [{ 'a.vue': '<template><Q :query="gql => gql`{ kiln(id: &quot;1&quot;) { heat } }`" /></template>' }],
    [{ 'a.svelte': `<style>p { a: b }</style><p>it's</p>{#await run(gql\`${HEAT}\`)}{/await}` }],
    [{ 'a.astro': `<List query={gql\`${HEAT}\`} />` }],
    [{ 'a.gjs': `// Its <template> is below.\ngql\`${HEAT}\`;\n<template>it's {{a}}</template>` }],
    [{ '.client/a.ts': `gql\`${HEAT}\`` }],
    [{ 'a.graphql': `"Hot."\n${HEAT}` }],
  ])('in marked text, which is an error: %j', async (files) => {
    const cwd = appWith(files);
    expect([await fails(cwd), await codesIn(cwd)]).toEqual([true, ['unknown-field']]);
  });

  test.each([
    [{ 'a.ts': "gql`{ kiln { ${hot ? 'heat' : 'label'} } }`" }],
    [{ 'a.ts': "const names = ['label']; names.push('heat'); send(`query { kiln { ${names.join()} } }`)" }],
    [{ 'a.ts': "import { F } from './b'; gql`{ kiln { ${F} } }`", 'b.ts': "export const F = 'label heat'" }],
    [{ 'a.ts': "send('query { kiln { ' + more + ' heat } }')" }],
    [{ 'a.ts': "import { Q } from './gen/q'; gql(Q)", 'gen/q.ts': `export const Q = '${HEAT}'` }],
  ])('in what may be filled into a template: %j', async (files) => {
    const cwd = appWith(files);
    expect([await fails(cwd), await codesIn(cwd)]).toEqual([true, ['computed-document']]);
  });

  test.each([
    ['a.py', `QUERY = """\n  ${HEAT}\n"""`],
    ['a.py', 'FIELDS = "heat"\nq = f"query Heat {{ kiln {{ {FIELDS} }} }}"'],
    ['a.kt', 'val q = """\n  |query Heat(${\'$\'}id: ID) { kiln { heat } }\n""".trimMargin()'],
    ['a.rb', `Q = Client.parse <<~'GRAPHQL'\n  ${HEAT}\nGRAPHQL`],
    ['a.go', 'var q = `{ kiln { heat } }`'],
    ['a.java', 'String q = "query Heat {\\n" +\n "kiln {\\n" +\n "heat } }";'],
    ['a.py', Buffer.from(`\ufeffq = """\r\n${HEAT}"""`, 'utf16le')],
  ])('in another language: %s %#', async (path, code) => {
    const cwd = appWith({ [path]: code });
    expect([await fails(cwd), await codesIn(cwd)]).toEqual([true, ['unread-language']]);
  });
});

test.each([
  ['a.ts', `octokit.graphql(\`${HEAT}\`)`],
  ['a.ts', `const Q = \`${HEAT}\`; octokit.graphql(Q)`],
  ['a.ts', `// send(\`${HEAT}\`)`],
  ['a.ts', "t('{heat, plural, one {degree} other {degrees}}'); t('{heat}'); css`{ heat: 1; a { b: c } }`"],
  ['a.ts', 'function gql(source) {} graphql(schema, source); gql(typeDefs)'],
  ['__generated__/a.ts', `const text = "${HEAT}"`],
  ['.next/a.js', `gql\`${HEAT}\``],
  ['a.md', `\`\`\`graphql\n${HEAT}\n\`\`\``],
  ['a.go', 'if s == "" {\n heat { a }\n}\nswitch query {\n}\n// `query Heat { kiln { heat } }`'],
])('%s %s holds no document', async (path, code) => {
  const cwd = appWith({ [path]: code });
  expect([await fails(cwd), await codesIn(cwd)]).toEqual([false, []]);
});

test('unchecked text that does not name the removed field passes', async () => {
  const code = 'const other = { heat: "heat" }; gql`{ kiln { ${more} } }`';
  expect(await fails(appWith({ 'a.ts': code, 'a.py': 'heat = 1\nq = "query { ready }"' }))).toBe(false);
});

test('an unmarked string in a test is a client, and gets no warning', async () => {
  const cwd = appWith({ 'a.test.ts': `run('${HEAT}'); run('query {}')` });
  expect([await fails(cwd), await codesIn(cwd)]).toEqual([true, []]);
});

test('an unmarked fragment is no rival of a marked one, and no code is generated from unmarked text', async () => {
  const cwd = appWith({
    'a.ts': 'gql`fragment F on Kiln { label }`; send(`query Loose { ready }`)',
    'b.ts': 'gql`query Label { kiln { ...F } }`; log(`fragment F on Kiln { __typename }`)',
    'ready.graphql': '',
  });
  const generated = JSON.stringify(await codegen('ts', 'src', { cwd }));
  expect([await codesIn(cwd), generated.includes('Label'), generated.includes('Loose')]).toEqual([
    [],
    true,
    false,
  ]);
});

test('the fences of a Markdown page that is named are checked at their own lines', async () => {
  const page = `\`\`\`\`md\n\`\`\`graphql\n{ no }\n\`\`\`\n\`\`\`\`\n> ~~~gql title="a"\n> ${HEAT}\n> ~~~\n`;
  const cwd = appWith({ 'a.md': page.replaceAll('\n', '\r\n') });
  expect(brief(await findingsIn(cwd, 'src/*.md'))).toEqual(['src/a.md:7:23 unknown-field']);
});

test.each([
  [{ globalGqlIdentifierName: 'op' }, `op\`${HEAT}\``, 1],
  [{ globalGqlIdentifierName: 'op' }, `graphql\`${HEAT}\``, 0],
  [{ globalGqlIdentifierName: 'op' }, `import { gql } from 'urql'; gql\`${HEAT}\``, 1],
  [{ globalGqlIdentifierName: [], modules: [] }, `import { graphql as g } from 'gatsby'; g\`${HEAT}\``, 0],
  [{ modules: [{ name: 'own', identifier: 'op' }] }, `import { op as o } from 'own'; o\`${HEAT}\``, 1],
  [{ gqlMagicComment: 'shop' }, `const a = /* Shop */ \`${HEAT}\``, 1],
])('pluckConfig %j with %s', async (pluckConfig, code, count) => {
  const cwd = appWith({ 'a.ts': code }, { extensions: { pluckConfig } });
  expect(await codesIn(cwd)).toEqual(Array(count).fill('unknown-field'));
});

test.each([
  ['src/*/(shop)/[id]/*.ts', ['src/app/(shop)/[id]/a.ts', 'src/web/shop/i/a.ts']],
  [
    'src/**/a.ts',
    ['src/app/(shop)/[id]/a.ts', 'src/app/.server/a.ts', 'src/app/shop/i/a.ts', 'src/web/shop/i/a.ts'],
  ],
])('the glob %s', async (glob, expected) => {
  const folders = ['app/(shop)/[id]', 'app/shop/i', 'app/.server', 'app/.cache', 'web/shop/i'];
  const cwd = appWith(Object.fromEntries(folders.map((folder) => [`${folder}/a.ts`, `gql\`${HEAT}\``])));
  expect((await findingsIn(cwd, glob)).map(({ file }) => file)).toEqual(expected);
});
