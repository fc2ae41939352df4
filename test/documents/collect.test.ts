import { expect, test } from 'vitest';
import { certainNodesOf, subselectionOf } from '../../src/codegen/model/selection.js';
import { FieldCollector } from '../../src/documents/selections/collect.js';
import { documentsOf, NURSERY_SDL } from '../support/documents.js';
import { schemaOf } from '../support/schema.js';

const nursery = schemaOf(NURSERY_SDL);

/** What is selected on the first field's value: `?` marks a conditional field. */
async function collected(text, typeName = 'Plant') {
  const documents = await documentsOf(text);
  const collector = new FieldCollector(nursery, documents.lookup);
  const [parent] = collector.fields('Query', documents.operations[0].node.selectionSet);
  const fields = collector.fields(typeName, subselectionOf(parent, certainNodesOf(parent)));
  return fields.map(({ key, conditional }) => key + (conditional ? '?' : '')).join(' ');
}

test.each([
  ['{ node { a ... on Grower { b } ... on Node { c } ...F x: a } } fragment F on Found { d a }', 'a c d x'],
  ['{ node { a @include(if: $x) b @skip(if: true) c @include(if: true) ... @defer { d } } }', 'a? c d?'],
  ['{ node { a @skip(if: $x) a } }', 'a'],
  ['{ node { ...F @skip(if: $x) ...F } } fragment F on Plant { a }', 'a'],
  ['{ node @include(if: $x) { a } }', 'a'],
  ['{ node @include(if: $x) { a } node { b } }', 'a? b'],
  ['{ node @include(if: $x) { a } ... @include(if: $x) { node { b } } }', 'a b'],
  [
    '{ ...F @skip(if: $x) ...F @skip(if: $y) node @skip(if: $x) { b } } fragment F on Query { node { a } }',
    'a? b?',
  ],
  ['{ node { ...F } } fragment F on Plant { a ...F }', 'a'],
])('%s', async (text, expected) => {
  expect(await collected(text)).toBe(expected);
});
