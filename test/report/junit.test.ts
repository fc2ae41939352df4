import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { CONFLICT, DIFF, findingsSaying, report, TRICKY_TEXTS } from './samples.js';

/** The elements of the report by name. The parser throws on anything that is not well-formed XML. */
async function parsed(findings, options = {}) {
  const elements = {
    testsuites: [],
    testsuite: [],
    testcase: [],
    failure: [],
    skipped: [],
    'system-out': [],
  };
  const parser = new SaxesParser();
  let open = {};
  parser.on('opentag', ({ name, attributes }) => {
    open = { ...attributes };
    elements[name].push(open);
  });
  parser.on('text', (text) => {
    open.text ??= text;
  });
  parser.write(await report('junit', findings, options)).close();
  return elements;
}

test.each([
  ['breaking', true, ['breaking', 'error']],
  ['dangerous', true, ['breaking', 'error', 'dangerous']],
  ['hits', true, ['error']],
  ['never', false, []],
])('with --fail-on %s the failures are what fails the check', async (failOn, failed, types) => {
  const { testsuite, testcase, failure } = await parsed(DIFF, { failed, summary: { failOn } });
  expect(failure.map(({ type }) => type)).toEqual(types);
  expect(testcase).toHaveLength(DIFF.length);
  expect(testsuite).toMatchObject([
    { name: 'gqlt diff', tests: '5', failures: `${types.length}`, skipped: '1' },
  ]);
});

test('each case has a name of its own, its place and its details', async () => {
  const { testcase, failure } = await parsed([CONFLICT, { ...CONFLICT, line: 9 }]);
  expect(testcase).toMatchObject([
    { name: 'type-conflict in b.graphql', classname: 'gqlt.diff', file: 'b.graphql', line: '4' },
    { name: 'type-conflict in b.graphql (2)', line: '9' },
  ]);
  expect(failure[0].text).toContain('b.graphql:4:6\na.graphql:1:6 First defined here.\nHelp: Rename one.');
});

test.each([false, true])('with no findings there is one case, failed: %s', async (failed) => {
  const { testcase, failure } = await parsed([], { failed });
  expect([testcase.length, failure.length]).toEqual([1, failed ? 1 : 0]);
});

test.each(TRICKY_TEXTS)('%j stays text', async (text) => {
  const { failure } = await parsed(findingsSaying(text), { conclusion: text });
  expect(failure).toHaveLength(2);
  if (!text.includes('\x1b')) expect(failure[0].message).toBe(text.replace('\r', ''));
});
