import { expect, test } from 'vitest';
import { GqltError } from '../../src/core/errors.js';
import { ServerDocumentBuilder } from '../../src/documents/clients/sent.js';
import { validateDocuments } from '../../src/validation/validate.js';
import { documentsOf, NURSERY_SDL } from '../support/documents.js';
import { seededRandom, seeds } from '../support/random.js';
import { schemaOf } from '../support/schema.js';

const schema = schemaOf(NURSERY_SDL);

const SCRIPT = `import { CARD } from './card';
export const Q = gql\`query Q($w: Int) { plants { ...Card @arguments(w: $w) photo(width: \\u0031) } } \${CARD}\`;
export const p = <p>{graphql("{ plants { id a @client } }")}</p>;`;

const SAMPLES = {
  'q.tsx': SCRIPT,
  'q.vue': `<template><p>it's</p></template>\n<script lang="tsx">${SCRIPT}</script>`,
  'q.astro': `---\n${SCRIPT}\n---\n<script>/* GraphQL */ '{ search { ...Row } }'</script>`,
  'card.ts':
    'export * from "./card";\nexport const CARD = gql`fragment Card on Plant @argumentDefinitions(w: { type: "Int" }) { ...Row }`;',
  'a.graphql':
    '#import "./b.graphql"\n# import Row from \'./a\'\nquery A { plants { ...Card } }\nfragment Row on Plant { id }',
  'b.graphql':
    '#import "./a.graphql"\nsubscription B { watered { ...Card } }\nfragment Row on Plant { name }',
  'm.json': '{"operations": [{"body": "query M {\\n plants { id } }"}]}',
};

const PIECES = [
  ...'`\'"\\{}()<>#$@\n\r\0é\ud83d',
  ...[
    '${',
    '/*',
    '*/',
    '//',
    '"""',
    'gql`',
    '\\u{110000}',
    '</script>',
    '<!--',
    '---\n',
    '#import "',
    '../',
    '...Card',
    '...Row',
  ],
];

function damaged(text, random) {
  let bytes = Buffer.from(text, random.chance(0.05) ? 'utf16le' : 'utf8');
  for (let count = random.int(1, 4); count > 0; count -= 1) {
    const at = random.int(0, bytes.length);
    const piece = random.chance(0.15) ? Buffer.from([random.int(0, 255)]) : Buffer.from(random.pick(PIECES));
    bytes = Buffer.concat([
      bytes.subarray(0, at),
      piece,
      bytes.subarray(at + random.pick([0, 0, 1, 9, 999])),
    ]);
  }
  return bytes;
}

test('any bytes give findings at real places, or a clear error', async () => {
  const codes = new Set();
  for (const seed of seeds(Number(process.env.GQLT_FUZZ_RUNS ?? 400))) {
    const random = seededRandom(seed);
    const files = { ...SAMPLES };
    for (const path of random.some(Object.keys(files), 1, 3)) files[path] = damaged(files[path], random);
    const documents = await documentsOf(files).catch((error) => {
      expect(error, `seed ${seed}`).toBeInstanceOf(GqltError);
    });
    if (!documents) continue;

    for (const operation of documents.operations)
      new ServerDocumentBuilder(documents, schema).documentOf(operation);
    for (const { code, file, column, excerpt } of validateDocuments({ schema }, documents, { maxDepth: 2 })) {
      codes.add(code);
      expect(file in files && column >= 1 && column <= excerpt.length + 2, `seed ${seed}: ${code}`).toBe(
        true,
      );
    }
  }
  expect([...codes]).toEqual(
    expect.arrayContaining(['syntax-error', 'missing-import', 'unparsed-script', 'computed-document']),
  );
});
