// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples are scripts

const json = JSON.stringify;
const vue = (code) => `<template><p /></template>\n<script lang="ts">\n${code}\n</script>\n`;

/**
 * Every way to write a document, as the files of one folder. Each gets a `name` of its own, the `selection` of a
 * `Thing`, a `query` that has it, and a `fragment` of that name that has it.
 */
// biome-ignore format: a table
export const CHECKED_WAYS = {
  'a .graphql file': ({ query }) => ({ 'a.graphql': query }),
  'a .gql file with no name for its query': ({ selection }) => ({ 'a.gql': `{ thing { ${selection} } }` }),
  'a described operation': ({ query }) => ({ 'a.graphql': `"""About it."""\n${query}` }),
  'an #import': ({ name, fragment }) => ({ 'a.graphql': `#import "./f.graphql"\n{ thing { ...${name} } }`, 'f.graphql': fragment }),
  'a fragment that nothing spreads': ({ fragment }) => ({ 'a.ts': `export const F = gql\`${fragment}\`;` }),
  'a gql tag': ({ query }) => ({ 'a.tsx': `const Q = gql\`${query}\`;\nexport default () => <p />;` }),
  'a graphql call': ({ query }) => ({ 'a.mts': `export const Q = graphql(\`${query}\`);` }),
  'a comment before it': ({ query }) => ({ 'a.cjs': `exports.Q = /* GraphQL */ ${json(query)};` }),
  'a comment inside it': ({ query }) => ({ 'a.ts': `export const Q = \`#graphql\n${query}\` as const;` }),
  'an interpolated fragment': ({ name, fragment }) => ({ 'a.ts': `import { F } from './f';\ngql\`{ thing { ...${name} } } \${F}\`;`, 'f.ts': `export const F = gql\`${fragment}\`;` }),
  'an interpolated constant': ({ selection }) => ({ 'a.ts': `const FIELDS = ${json(selection)}; // FIELDS\ngql\`{ thing { \${FIELDS} } }\`;` }),
  'a tag renamed by import': ({ query }) => ({ 'a.ts': `import { gql as ask } from '@apollo/client';\nask\`${query}\`;` }),
  'a tag renamed by require': ({ query }) => ({ 'a.js': `const ask = require('graphql-tag');\nask\`${query}\`;` }),
  'a tag renamed by re-export': ({ query }) => ({ 'api.ts': "export { gql as ask } from 'urql';", 'a.ts': `import { ask } from './api';\nask\`${query}\`;` }),
  'a tag of initGraphQLTada': ({ query }) => ({ 'api.ts': "import { initGraphQLTada } from 'gql.tada';\nexport const ask = initGraphQLTada();", 'a.ts': `import { ask } from './api';\nask(\`${query}\`);` }),
  'a call with a constant': ({ query }) => ({ 'a.ts': `const TEXT = \`${query}\`;\nexport const Q = gql(TEXT);` }),
  'an unmarked template': ({ query }) => ({ 'a.ts': `post({ query: \`${query}\` });` }),
  'an unmarked string': ({ query }) => ({ 'a.js': `post({ query: ${json(query)} });` }),
  'a Flow file': ({ query }) => ({ 'a.js': `// @flow\nconst n: ?number = 1;\ngql\`${query}\`;` }),
  'a script that does not parse': ({ query }) => ({ 'a.ts': `gql\`${query}\`;\nconst = /;` }),
  'a generated file': ({ query }) => ({ 'a.generated.ts': `export const Q = gql\`${query}\`;` }),
  "Relay's fragment with arguments": ({ name, selection }) => ({ 'a.tsx': `import { graphql } from 'react-relay';\ngraphql\`query ${name}Query { thing { ...${name} @arguments(on: true) } }\`;\ngraphql\`fragment ${name} on Thing @argumentDefinitions(on: { type: "Boolean!" }) { ... @include(if: $on) { ${selection} } }\`;` }),
  "Relay's refetchable fragment": ({ name, selection }) => ({ 'a.tsx': `import { graphql } from 'react-relay';\ngraphql\`fragment ${name} on Query @refetchable(queryName: "${name}Query") { thing { ${selection} } }\`;` }),
  "Apollo's @export on a field of the server": ({ name, selection }) => ({ 'a.ts': `import { gql } from '@apollo/client';\ngql\`query ${name} { local @client thing @export(as: "a") { ${selection} } }\`;` }),
  'a Vue script': ({ query }) => ({ 'a.vue': vue(`gql\`${query}\`;`) }),
  'Vue markup': ({ query }) => ({ 'a.vue': `<template><Ask :query="gql => gql\`${query}\`" /></template>` }),
  'a Vue custom block': ({ query }) => ({ 'a.vue': `${vue('')}<graphql>\n${query}\n</graphql>` }),
  'a Svelte script': ({ query }) => ({ 'a.svelte': `<script>gql\`${query}\`;</script>` }),
  'Svelte markup': ({ query }) => ({ 'a.svelte': `{#await ask(gql\`${query}\`)}…{/await}` }),
  "Astro's front matter": ({ query }) => ({ 'a.astro': `---\ngql\`${query}\`;\n---\n<p />` }),
  'Astro markup': ({ query }) => ({ 'a.astro': `<Ask query={gql\`${query}\`} />` }),
  'a Glimmer component': ({ query }) => ({ 'a.gts': `const Q = gql\`${query}\`;\n<template><p /></template>` }),
  'a hidden folder of source': ({ query }) => ({ '.server/a.ts': `gql\`${query}\`;` }),
  'a route folder': ({ query }) => ({ '(shop)/[id]/a.ts': `gql\`${query}\`;` }),
  'a Markdown fence': ({ query }) => ({ 'a.md': `# Asking\n\n\`\`\`graphql\n${query}\n\`\`\`\n` }),
  "Apollo's manifest": ({ query }) => ({ 'a.json': json({ format: 'apollo-persisted-query-manifest', operations: [{ body: query }] }) }),
  'a map of ids': ({ query }) => ({ 'a.json': json({ a1: query }) }),
  'a request log': ({ query }) => ({ 'a.jsonl': `${json({ query })}\n` }),
};

/** The ways that gqlt can only search for names. */
// biome-ignore format: a table
export const SEARCHED_WAYS = {
  'a computed template': ({ selection }) => ({ 'a.ts': `gql\`{ thing { ${selection} \${more()} } }\`;` }),
  'a condition in a template': ({ selection }) => ({ 'a.ts': `gql\`{ thing { id \${isOn() ? ${json(selection)} : ''} } }\`;` }),
  'a list that is joined': ({ selection }) => ({ 'a.ts': `const fields = pick([${json(selection)}]);\ngql\`{ thing { \${fields.join(' ')} } }\`;` }),
  'a list of another file': ({ selection }) => ({ 'f.ts': `export const fields = pick([${json(selection)}]);`, 'a.ts': "import { fields } from './f';\ngql`{ thing { ${fields.join(' ')} } }`;" }),
  'strings that are added': ({ name, selection }) => ({ 'a.ts': `gql('query ${name} { thing { ' + more() + ${json(selection)} + ' } }');` }),
  'an unmarked, computed template': ({ name, selection }) => ({ 'a.ts': `post(\`query ${name} { thing { ${selection} \${more()} } }\`);` }),
  'lines that are joined': ({ name, selection }) => ({ 'a.ts': `post(['query ${name} { thing {', ${json(selection)}, '} }'].join(' '));` }),
  'JSON text': ({ query }) => ({ 'a.ts': `post(${json(json({ query: query.replaceAll('\n', ' ') }))});` }),
  'a URL': ({ query }) => ({ 'a.ts': `get('/graphql?query=${encodeURIComponent(query)}');` }),
  Python: ({ query }) => ({ 'a.py': `QUERY = """\n${query}\n"""\n` }),
  Kotlin: ({ query }) => ({ 'a.kt': `val query = """\n${query}\n""".trimIndent()\n` }),
  Ruby: ({ query }) => ({ 'a.rb': `QUERY = <<~GRAPHQL\n${query}\nGRAPHQL\n` }),
  Go: ({ query }) => ({ 'a.go': `package a\n\nconst query = \`${query}\`\n` }),
  'saved requests': ({ query }) => ({ 'a.json': json([{ query }]) }),
  'a line of a log that is cut off': ({ query }) => ({ 'a.ndjson': `{"query": "{ thing { id } }"}\n${json({ query }).slice(0, -4)}` }),
};
