import { expect, test } from 'vitest';
import { coverage } from '../../src/api/coverage.js';
import { measureCoverage } from '../../src/coverage/index.js';
import { renderCoverage } from '../../src/report/coverage.js';
import { NO_COLORS } from '../../src/report/palette.js';
import { documentsOf, NURSERY_SDL } from '../support/documents.js';
import { folderWith } from '../support/folder.js';
import { schemaOf } from '../support/schema.js';

const measure = async (text) => measureCoverage(schemaOf(NURSERY_SDL), await documentsOf(text));
const usedFields = ({ types }) =>
  types.flatMap((type) => type.fields.filter(({ used }) => used).map(({ name }) => `${type.name}.${name}`));

test('a field read through an interface counts for its implementers', async () => {
  expect(usedFields(await measure('{ node { id } }'))).toEqual([
    'Grower.id',
    'Node.id',
    'Plant.id',
    'Query.node',
  ]);
});

test('unused fragments and local parts use nothing', async () => {
  const text =
    '{ plants { name @client ...L @client } } fragment L on Plant { photo } fragment Idle on Plant { id }';
  expect(usedFields(await measure(text))).toEqual(['Query.plants']);
});

test('a variable may hold any field of its input type, and a literal holds those that it names', async () => {
  const result = await measure(
    'query ($by: Key) { node(by: $by) { __typename } plants(filter: { name: "a" }) { __typename } }',
  );
  expect(usedFields(result)).toEqual(['Filter.name', 'Key.id', 'Key.name', 'Query.plants', 'Query.node']);
});

test('an unused type stands for its fields, and a field for its arguments', async () => {
  const { unused, summary } = await measure('{ plants(first: 1) { id name latin photo } }');
  expect(unused.join(' ')).toBe(
    'Filter Found Grower Key Light Node Plant.photo(width:) Plant.grower Query.plant ' +
      'Query.plants(light:) Query.plants(filter:) Query.plants(page:) Query.node Query.search Subscription',
  );
  expect(summary).toEqual({
    types: { used: 2, total: 9 },
    fields: { used: 5, total: 21 },
    arguments: { used: 1, total: 7 },
  });
});

test('the text has a bar for each used type, and the places of deprecated members', async () => {
  const cwd = folderWith({
    'schema.graphql': NURSERY_SDL,
    'document.graphql': '{ plants(light: DARK) { latin } }',
  });
  const result = await coverage('document.graphql', { cwd });
  expect(renderCoverage(result, { bars: true, palette: NO_COLORS })).toBe(`\
Plant  ████░░░░░░░░░░░░░░░░   20%  1 of 5 fields
Query  █████░░░░░░░░░░░░░░░   25%  1 of 4 fields

Deprecated and still in use
  Light.DARK: No longer supported
    document.graphql:1:17
  Plant.latin: Use name.
    document.graphql:1:25

Used: 3 of 9 types (33%), 2 of 21 fields (9%), 1 of 7 arguments (14%).
--unused lists the rest.
Counted in 1 operation from 1 file.
`);
});

test('a document that cannot be read is a warning, since the count may be short', async () => {
  const cwd = folderWith({ 'schema.graphql': NURSERY_SDL, 'a.graphql': '{ plants {' });
  const warnings = [];
  await coverage([], { cwd, env: {}, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ code: 'syntax-error', severity: 'warning', file: 'a.graphql' }]);
});
