import { createRequire } from 'node:module';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { CODE_TABLE } from '../../src/project/code-table.js';
import {
  ACCEPTED,
  CONFLICT,
  DIFF,
  findingsSaying,
  many,
  REMOVED,
  report,
  SAFE,
  TRICKY_TEXTS,
} from './samples.js';

// The OASIS schema, as Microsoft's SARIF tools ship it. One of its patterns is invalid as a Unicode expression.
const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

async function validRun(findings) {
  const log = JSON.parse(await report('sarif', findings));
  validate(log);
  expect(validate.errors).toBeNull();
  return log.runs[0];
}

const fingerprintsOf = ({ results }) =>
  results.map((each) => each.partialFingerprints.primaryLocationLineHash);

test('has every property that GitHub code scanning requires, also for a finding with no file', async () => {
  const run = await validRun([...DIFF, CONFLICT]);
  const text = { text: expect.stringMatching(/\S/) };
  const number = expect.any(Number);
  const region = { startLine: number, startColumn: number, endLine: number, endColumn: number };
  expect(run.results.map(({ level }) => level).join(' ')).toBe('error error error warning note note');
  for (const result of run.results) {
    expect(result).toMatchObject({
      message: text,
      locations: [{ physicalLocation: { artifactLocation: { uri: expect.stringMatching(/\S/) }, region } }],
      partialFingerprints: { primaryLocationLineHash: expect.any(String) },
    });
    const rule = { id: result.ruleId, shortDescription: text, fullDescription: text, help: text };
    expect(run.tool.driver.rules[result.ruleIndex]).toMatchObject(rule);
  }
});

test('a result spans its token, and has its related places and its acceptance', async () => {
  const [conflict, accepted] = (await validRun([{ ...CONFLICT, file: 'my app/b#1.graphql' }, ACCEPTED]))
    .results;
  expect(conflict.locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'my%20app/b%231.graphql' },
    region: { startLine: 4, startColumn: 6, endLine: 4, endColumn: 9 },
  });
  expect(conflict.relatedLocations[0].physicalLocation.artifactLocation.uri).toBe('a.graphql');
  expect(accepted.suppressions).toEqual([{ kind: 'external', justification: 'Never shipped.' }]);
});

test('a rule is described from the table of codes, and an unknown code by its own words', async () => {
  const { rules } = (await validRun([REMOVED, { ...SAFE, code: 'house-rule' }])).tool.driver;
  expect(rules[0]).toMatchObject({
    fullDescription: { text: CODE_TABLE.get('field-removed').summary },
    help: { text: expect.stringContaining('docs/finding-codes.md#diff') },
    defaultConfiguration: { level: 'error' },
  });
  expect(rules[1].fullDescription.text).toBe('House rule, as found by gqlt diff.');
});

test('a line of an older revision is named, and not marked in the checked-out file', async () => {
  const [result] = (await validRun([{ ...REMOVED, revision: 'main' }])).results;
  expect(result.locations[0].physicalLocation.region.startLine).toBe(1);
  expect(result.message.text).toContain('git:main:old.graphql:12:3');
});

test('fingerprints differ between findings, and stay when lines move', async () => {
  const findings = [REMOVED, CONFLICT, { ...CONFLICT, line: 9 }];
  const before = fingerprintsOf(await validRun(findings));
  const moved = findings.map((finding) => ({ ...finding, line: finding.line + 5 }));
  expect(new Set(before).size).toBe(3);
  expect(fingerprintsOf(await validRun(moved))).toEqual(before);
});

test('a clean run has an empty list of results, which closes old alerts', async () => {
  expect((await validRun([])).results).toEqual([]);
});

test('past the most results that GitHub takes, the mildest are left out and counted', async () => {
  const [run] = JSON.parse(await report('sarif', [...many(25_001, SAFE), REMOVED])).runs;
  expect([run.results.length, run.results[0].ruleId]).toEqual([25_000, REMOVED.code]);
  expect(run.properties.omittedResults).toBe(2);
});

test.each([...TRICKY_TEXTS, '{0}'])('%j makes no link and no placeholder', async (text) => {
  const [result] = (await validRun(findingsSaying(text))).results;
  expect(result.message.text).not.toMatch(/\]\(|(?<!\{)\{\d/);
});
