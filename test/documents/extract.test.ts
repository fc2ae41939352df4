// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the text of scripts
import { describe, expect, test } from 'vitest';
import { brief, documentsOf, inputOf } from '../support/documents.js';

const namesIn = async (files, options) =>
  (await documentsOf(files, options)).operations.map(({ name }) => name);

describe('what marks a document', () => {
  test.each([
    ['a gql tag', 'gql`query A { a }`'],
    ['a graphql tag', 'graphql `query A { a }`'],
    ['a tag on a namespace', 'Apollo.gql`query A { a }`'],
    ['type arguments', 'gql<{ a: Array<string> }, never>`query A { a }`'],
    ['a call with a template', 'graphql(`query A { a }`, [Other])'],
    ['a call with a string', 'gql("query A { a(x: \\"b\\") }")'],
    ['a call with a comment before its template', 'graphql(\n  // why\n  `query A { a }`)'],
    ['a call and a comment, once', 'graphql(/* GraphQL */ `query A { a }`)'],
    ['a comment before a string', "const a = /* GraphQL */ 'query A { a }'"],
    ['a first line of #graphql', 'admin.request(`#graphql\nquery A { a }`)'],
    ['a first line of # GraphQL', 'const a = `# GraphQL\nquery A { a }`'],
    ['a renamed import', 'import { gql as doc } from "urql"; doc`query A { a }`'],
    ["graphql-tag's default export", 'import doc from "graphql-tag"; doc`query A { a }`'],
    ['String.raw', 'String.raw`#graphql\nquery A { a(x: "\\"") }`'],
    ['a tag that is String.raw', 'const gql = String.raw; gql`query A { a(x: "\\n") }`'],
    ['a template inside another', 'html`<p>${use(gql`query A { a }`)}</p>`'],
    ['a template after a regular expression with a backtick', 'const r = /[`\'"]/; gql`query A { a }`'],
    ['a template after JSX text with a quote', "const p = <p>Don't</p>; gql`query A { a }`"],
  ])('%s', async (_, code) => {
    expect(await namesIn({ 'a.tsx': code })).toEqual(['A']);
  });

  test.each([
    ['a line comment', '// gql`query A { a }`'],
    ['a block comment', '/* const a = gql`query A { a }` */'],
    ['a string', 'const a = "gql`query A { a }`"'],
    ['a regular expression', 'const a = /gql`query A { a }`/'],
    ['JSX text', 'const p = <p>gql`query A`</p>'],
    ['another template', 'const a = `use gql\\`query A { a }\\``'],
    ['a comment that ends in the tag', 'const a = // gql\n`query A { a }`'],
    ['a longer name', 'notgql`query A`'],
    ["another service's client", 'octokit.graphql(`query A { a }`)'],
    ['a call with a file name', 'gql("query.graphql")'],
    ['a Markdown heading', 'const readme = `# GraphQL API\n\nSend it a query.`'],
    ['a call with an address', 'graphql("/api/graphql")'],
  ])('not %s', async (_, code) => {
    const documents = await documentsOf({ 'a.tsx': code });
    expect([documents.fileCount, documents.findings]).toEqual([0, []]);
  });

  test('a tag or function that is added', async () => {
    const files = { 'a.ts': 'doc`query A { a }`; api.send(`query B { a }`); $q`query C { a }`' };
    expect(await namesIn(files, { tags: ['doc', 'api.send', '$q'] })).toEqual(['A', 'B', 'C']);
  });
});

describe('hosts', () => {
  test.each([
    ['a.ts', 'const n = <number>size; gql`query A { a }`'],
    ['a.js', 'function f(a: number) { return gql`query A { a }` }'],
    ['a.cjs', 'if (done) return; gql`query A { a }`'],
    ['a.js', '// @flow\nconst f = (a: ?{| b: 1 |}) => graphql`query A { a }`;\n// graphql`query B { a }`'],
    [
      'a.svelte',
      '<!-- <script>gql`query B { a }`</script> -->\n<script>gql`query A { a }`</script><p>it`s</p>',
    ],
    [
      'a.vue',
      '<script src="x.js" /><script setup lang="ts" generic="T extends A<B>">gql`query A { a }`</script>',
    ],
    ['a.vue', '<template><p title="<script>" /></template><script>gql`query A { a }`</script>'],
    ['a.astro', '---\nif (gone) return away();\n---\n<script>gql`query A { a }`</script>'],
    ['a.astro', '---\r\ngql`query A { a }`\r\n---\r\n<p>gql`query B { a }`</p>'],
    ['a.ts', Buffer.from('\ufeffgql`query A { a }`', 'utf16le')],
  ])('%s %#', async (path, code) => {
    const documents = await documentsOf({ [path]: code });
    expect([documents.operations.map(({ name }) => name), documents.findings]).toEqual([['A'], []]);
  });

  test.each([
    ['a.js', '// @flow\nconst f = (a: ?{| b: 1 |}) => gql`query A { a }'],
    ['a.svelte', '<p>{run(gql`query A { a(x: "}}") }`)}</p>'],
  ])('a template whose end cannot be found in %s is not passed over', async (path, code) => {
    const { findings } = await documentsOf({ [path]: code });
    expect(findings.map((each) => each.code)).toEqual(['unparsed-script']);
  });

  test('code that does not parse is still searched, with a warning', async () => {
    const documents = await documentsOf({ 'a.ts': 'const half = (;\ngql`query A { a }`;' });
    expect([documents.operations.length, brief(documents.findings)]).toEqual([
      1,
      ['a.ts:1:15 unparsed-script'],
    ]);
  });

  test.each(['\x1b', '/* open'])('%j does not hide the templates after it', async (stray) => {
    const documents = await documentsOf({ 'a.ts': `run();\n${stray}\ngql\`query A { a }\`;` });
    expect(brief(documents.findings)).toEqual(['a.ts:2:1 unparsed-script']);
  });

  test('a line inside a template that looks like a statement does not cut the template short', async () => {
    const code = `gql\`query A { a(x: "\\\`") }\nquery B { a }\`;\n${'run();\n'.repeat(50)}`;
    expect(await namesIn({ 'a.ts': code })).toEqual(['A', 'B']);
  });
});

describe('places are those of the host file', () => {
  test.each([
    ['wide characters', 'const é = "😀"; gql`{ ...X }`', '1:26'],
    ['escapes', 'gql`{ a(x: "\\\\n\\u00e9\\`") ...X }`', '1:30'],
    ['escaped line ends', 'gql("{\\n\\t...X }")', '1:14'],
    ['CRLF', 'gql`\r\n{\r\n  ...X }`', '3:6'],
    ['a hole', 'const F = gql`fragment F on T { a }`;\ngql`${\nF\n} query { ...X }`', '4:14'],
  ])('after %s', async (_, code, place) => {
    expect(brief((await documentsOf({ 'a.ts': code })).findings)).toEqual([`a.ts:${place} unknown-fragment`]);
  });
});

describe('holes', () => {
  const codesOf = async (code) => (await documentsOf({ 'a.ts': code })).findings.map((each) => each.code);

  test.each([
    'gql`query A { ${fields} }`',
    'gql`query A { a(first: ${size}) }`',
    'gql`query ${name} { a }`',
    'gql`${kind} A { a }`',
    'gql`${header} { a }`',
    'gql`query A { ...${name} }`',
    'gql("query A { " + fields + " }")',
    'gql("query A { ".concat(fields, " }"))',
    'const a = /* GraphQL */ `{ a(first: %N%) }`.replace("%N%", size)',
  ])('%s cannot be known', async (code) => {
    expect(await codesOf(code)).toEqual(['computed-document']);
  });

  test.each([
    'gql`query A { a(x: "${text}") }`',
    'gql`query A { a # ${note}\n }`',
    'gql`${B}\n{ a }${C}${D}`',
  ])('%s can be checked', async (code) => {
    const documents = await documentsOf({ 'a.ts': code });
    expect([documents.operations.length, documents.findings]).toEqual([1, []]);
  });

  test('a fragment in a computed template is not unknown, and one that it spreads is not unused', async () => {
    const code = 'gql`fragment F on T { ${more} ...G }`; gql`fragment G on T { a }`; gql`{ ...F }`';
    const documents = await documentsOf({ 'a.ts': code });
    expect([brief(documents.findings), documents.unused]).toEqual([['a.ts:1:23 computed-document'], []]);
  });

  test('a plain constant stands in for its hole, and keeps its own place', async () => {
    const code = 'const SIZE = 2\nconst PARTS = /* GraphQL */ `a ...X`;\ngql`{ b(n: ${SIZE}) { ${PARTS} } }`';
    expect(brief((await documentsOf({ 'a.ts': code })).findings)).toEqual(['a.ts:2:35 unknown-fragment']);
  });

  test.each([
    'const F = "a"; const f = (F) => gql`{ ${F} }`',
    'const F = "a" + more; gql`{ ${F} }`',
    'const F = "a"\n  .trim(); gql`{ ${F} }`',
    'let F = "a"; gql`{ ${F} }`',
  ])('%j has no plain constant', async (code) => {
    expect(await codesOf(code)).toEqual(['computed-document']);
  });

  test.each([
    ['const F = gql`id owner { name }`; gql`{ a { ${F} } }`', ['computed-document']],
    ['gql`{ a { ${wide ? gql`id name` : ""} } }`', ['computed-document']],
    ['export const F = /* GraphQL */ `id owner { name }`', []],
    ['export const F = gql`qeury A { name }`', ['syntax-error']],
    ['export const Q = gql`Plants { plants { id } }`', ['syntax-error']],
    ['client.query(gql(`plants { id }`))', ['syntax-error']],
    ['const Q = gql`plants { id }`; gql`{ ${other} }`', ['syntax-error', 'computed-document']],
  ])('bare selections are a slip unless they may be interpolated: %s', async (code, codes) => {
    expect(await codesOf(code)).toEqual(codes);
  });

  test('bare selections may be interpolated elsewhere in the project, under another name', async () => {
    const files = {
      'a.ts': 'export const F = gql`id name`',
      'b.ts': 'import { F as G } from "./a"; gql`{ a { ${G} } }`',
    };
    const elsewhere = async () => [inputOf(files, 'b.ts')];
    expect((await documentsOf(files, { only: ['a.ts'], elsewhere })).findings).toEqual([]);
  });

  test('a syntax error beside an interpolated fragment is still an error', async () => {
    expect(await codesOf('gql`query A() { a } ${F}`')).toEqual(['syntax-error']);
  });

  test('computed type definitions are nobody’s concern', async () => {
    expect(await codesOf('gql`type A { ${fields} }`')).toEqual([]);
  });
});
