// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the text of scripts
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { documentsOf } from '../support/documents.js';

const PIECES = [
  ...[
    '`',
    '"',
    "'",
    '"""',
    '{',
    '}',
    '(',
    ')',
    '${',
    '{{',
    '}}',
    '\n',
    '\r\n',
    '\\',
    ' + ',
    '#',
    '> ',
    '&quot;',
  ],
  ...[
    'gql',
    'gql(q)',
    'const q = ',
    'query A { a { b } }',
    'fragment F on T {',
    '...F',
    'query ',
    '<<~GQL\n',
  ],
  ...[
    '<template>',
    '</template>',
    '<script>',
    '</script>',
    '<!--',
    '<graphql>',
    ' :a="',
    '\n```graphql\n',
    '---\n',
  ],
];

test.each(['ts', 'vue', 'svelte', 'astro', 'gts', 'md', 'py'])(
  'any .%s file is read, and its findings lie inside it',
  async (extension) => {
    const property = fc.asyncProperty(
      fc.array(fc.constantFrom(...PIECES), { maxLength: 25, size: 'max' }),
      async (pieces) => {
        const text = pieces.join('');
        const { findings } = await documentsOf(
          { [`a.${extension}`]: text },
          { pluck: { vueBlock: 'graphql' } },
        );
        const lineCount = text.split(/\r\n|[\r\n]/).length;
        expect(findings.filter(({ line }) => !(line >= 1 && line <= lineCount))).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 13, numRuns: 200 });
  },
);
