import { expect, test } from 'vitest';
import { CONFLICT, DIFF, findingsSaying, report, TRICKY_TEXTS } from './samples.js';

const reversed = (object) => Object.fromEntries(Object.entries(object).reverse());

test('the keys have one order, however a finding was put together, and no excerpt', async () => {
  const text = await report('json', [reversed(CONFLICT)]);
  expect(text).toBe(await report('json', [CONFLICT]));
  const [finding] = JSON.parse(text).findings;
  expect(Object.keys(finding).join(' ')).toBe(
    'code severity message help file line column endLine endColumn related',
  );
  expect(finding.related).toEqual([
    { message: 'First defined here.', file: 'a.graphql', line: 1, column: 6, endLine: 1, endColumn: 9 },
  ]);
});

test('holds every finding in the order of the check, even with --quiet', async () => {
  const summary = { breaking: 2, failOn: 'hits' };
  expect(JSON.parse(await report('json', DIFF, { summary, quiet: true }))).toEqual({
    findings: DIFF.map(({ excerpt: _, ...finding }) => finding),
    summary,
  });
});

test.each(TRICKY_TEXTS)('%j is escaped and reads back the same', async (text) => {
  const json = await report('json', findingsSaying(text));
  expect(JSON.parse(json).findings[0].message).toBe(text);
  expect(json.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});
