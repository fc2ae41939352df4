import { expect, test } from 'vitest';
import { MarkerSearch } from '../../src/documents/extract/markers.js';
import { Tags } from '../../src/documents/extract/tags.js';
import { seededRandom, seeds } from '../support/random.js';

const TAGS = [
  new Tags(),
  new Tags(['parse']),
  new Tags([], { identifiers: ['doc'], comment: 'operation' }),
  new Tags([], { modules: [{ name: 'own-tags', identifier: 'tag' }, { name: 'own-default' }] }),
];
const IMPORTS = [
  '',
  '',
  "import { gql as other } from 'urql';",
  "import other from 'graphql-tag';",
  "import { tag as other } from 'own-tags';",
  "const other = require('own-default');",
  'const other = initGraphQLTada();',
];
const MARKS = [
  '',
  '',
  'gql',
  'graphql',
  'other',
  'parse',
  'doc',
  '/* GraphQl */',
  '/* OPERATION */',
  'query:',
];
const LEADS = ['', ' ', '\n', '\u00a0', '\ufeff', '#graphql\n', '# café\n', `# ${'語'.repeat(200)}\n`];
const BODIES = [
  'query Q { a }',
  '{ a { b } }',
  '{ ready }',
  'fragment F on T { a }',
  'type T { a: Int }',
  'text',
];

function randomScript(random) {
  const literal = `\`${random.pick(LEADS)}${random.pick(BODIES)}\``;
  const value = random.chance(0.3) ? `(${literal})` : literal;
  return `${random.pick(IMPORTS)}\nconst value = ${random.pick(MARKS)}${value};`;
}

test.each(seeds(3))('the search of bytes passes over no file that has a marker, seed %i', (seed) => {
  const random = seededRandom(seed);
  const searches = TAGS.flatMap((tags) => ['documents', 'types'].map((kind) => new MarkerSearch(tags, kind)));
  const seen = { marked: 0, passedOver: 0 };
  for (let count = 0; count < 2000; count += 1) {
    const [search, text] = [random.pick(searches), randomScript(random)];
    const markers = search.finderFor(text, () => true)(text);
    if (markers.length > 0) seen.marked += 1;
    if (search.mayBeIn(Buffer.from(text))) continue;
    seen.passedOver += 1;
    expect(markers, text).toEqual([]);
  }
  expect(Math.min(seen.marked, seen.passedOver)).toBeGreaterThan(100);
});
