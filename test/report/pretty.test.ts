import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { GqltError } from '../../src/core/errors.js';
import { NO_COLORS } from '../../src/report/palette.js';
import { renderError, renderWarning } from '../../src/report/pretty/index.js';
import {
  CONFLICT,
  DANGEROUS,
  DESCRIPTION,
  DIFF,
  findingsSaying,
  HIT,
  many,
  REMOVED,
  report,
  SAFE,
  TRICKY_TEXTS,
} from './samples.js';

const pretty = (findings, options = {}) => report('pretty', findings, options);

test('puts the gravest first, each hit under its change, and the conclusion last', async () => {
  expect(await pretty(DIFF, { explain: true })).toMatchInlineSnapshot(`
    "breaking: User.email was removed. [field-removed]
      old.graphql:12:3
        12 |   email: String
           |   ^^^^^
      help: Keep it until no client uses it.
      witness: valid against the old schema, rejected by the new one
        query {
          me {
            email
          }
        }
      hits: 1 operation in 1 place
        Cannot query field "email" on type "User".
          src/profile.graphql:2:8  in Profile
             2 |   me { email }
               |        ^^^^^

    dangerous: Role.GUEST was added. new.graphql:30:3 [enum-value-added]

    breaking (accepted): Coupon was removed. [type-removed]
      reason: Never shipped.

    safe: User.age was added. [field-added]

    2 breaking changes, 1 error, 1 dangerous change and 1 safe change (1 accepted).
    "
  `);
});

test('offers the witnesses without showing them', async () => {
  const text = await pretty([REMOVED]);
  expect(text).toContain('--explain');
  expect(text).not.toContain('me {');
});

test('a hit whose change is missing still shows', async () => {
  expect(await pretty([HIT])).toContain('src/profile.graphql:2:8');
});

test('a hit goes to the change that names its operation, when two share a code and a coordinate', async () => {
  const changes = ['Other', 'Profile'].map((name) => ({
    ...REMOVED,
    message: `For ${name}.`,
    operations: [name],
  }));
  expect(await pretty([...changes, HIT])).toMatch(/For Profile\..*profile\.graphql.*For Other\./s);
});

test('counts thousands of safe edits, and lists them with --verbose', async () => {
  const findings = [...many(3000, DESCRIPTION), SAFE, REMOVED];
  const folded = await pretty(findings);
  expect(folded.split('\n').length).toBeLessThan(20);
  expect(folded).toContain('3000 description-changed');
  expect(folded).toContain(SAFE.message);
  expect((await pretty(findings, { verbose: true })).match(/^safe: /gm)).toHaveLength(3001);
});

test('never folds an error or one of its places', async () => {
  const related = Array.from({ length: 30 }, (_, index) => ({ ...CONFLICT.related[0], line: index + 1 }));
  const text = await pretty(many(200, { ...CONFLICT, related }));
  expect(text.match(/b\.graphql:4:6/g)).toHaveLength(200);
  expect(text.match(/a\.graphql:\d+:6/g)).toHaveLength(200 * 30);
});

test.each([
  ['breaking', [REMOVED.message, 'Query.a was removed.']],
  ['dangerous', [REMOVED.message, 'Query.a was removed.', DANGEROUS.message]],
  ['hits', [REMOVED.message]],
])('--quiet shows what fails --fail-on %s, and counts everything', async (failOn, messages) => {
  const unused = { ...REMOVED, coordinate: 'Query.a', message: 'Query.a was removed.' };
  const text = await pretty([...DIFF, unused], { quiet: true, summary: { failOn } });
  expect([...text.matchAll(/^[a-z].*?: (.*? was \w+\.)/gm)].map(([, message]) => message)).toEqual(messages);
  expect(text).toContain('1 safe change');
});

test('colour is there only when asked for, and changes no text', async () => {
  const [plain, colored] = [await pretty(DIFF), await pretty(DIFF, { color: true })];
  expect(colored).not.toBe(plain);
  expect(stripVTControlCharacters(colored)).toBe(plain);
});

test.each(TRICKY_TEXTS)('%j steers neither a terminal nor a CI log', async (text) => {
  const shown = await pretty(findingsSaying(text), { explain: true, conclusion: text });
  expect(shown.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(shown).not.toMatch(/^\s*::|##\[/m);
});

describe('a code frame', () => {
  async function frame(excerpt, token) {
    const column = excerpt.indexOf(token) + 1;
    const endColumn = column + token.length;
    const lines = (await pretty([{ ...CONFLICT, related: [], excerpt, column, endColumn }])).split('\n');
    return lines.slice(2, 4).map((line) => line.replace(/^.*?\| /, ''));
  }

  test.each([
    ['tabs', '\t\tname\t(a: 1)', 8],
    ['wide characters', '"名前" name', 7],
    ['an emoji of several code points', '"👩‍👩‍👧" name', 5],
    ['a combining accent', '"e\u0301" name', 4],
    ['an escape sequence', '"\x1b[31m" name', 3],
  ])('marks the token after %s', async (_, excerpt, cells) => {
    expect((await frame(excerpt, 'name'))[1]).toBe(`${' '.repeat(cells)}^^^^`);
  });

  test.each(['...Parts', '@skip', '$id', '"a b"', '{'])('marks all of %s', async (token) => {
    expect((await frame(`a ${token} b`, token))[1]).toBe(`  ${'^'.repeat(token.length)}`);
  });

  test('shows a window on a very long line', async () => {
    const [source, marks] = await frame(`${'a '.repeat(500_000)}name ${'b '.repeat(500_000)}`, 'name');
    expect(source).toMatch(/^\.\.\.[a ]{60}name[b ]{1,60}\.\.\.$/);
    expect(marks.indexOf('^')).toBe(source.indexOf('name'));
  });

  test('marks the rest of the line for a place that goes on, and one character for one with no end', async () => {
    expect(await pretty([{ ...CONFLICT, related: [], endLine: 6, endColumn: 2 }])).toContain(
      '|      ^^^^^\n',
    );
    expect(await pretty([{ ...CONFLICT, related: [], endColumn: undefined }])).toContain('|      ^\n');
  });

  test('marks the end of a line that was cut off', async () => {
    expect(await pretty([{ ...CONFLICT, column: 11, endColumn: 11 }])).toContain(
      '| type Pot {\n       |           ^\n',
    );
  });
});

test('a warning has its places and its help, and no frame', () => {
  expect(renderWarning({ ...CONFLICT, severity: 'warning' }, NO_COLORS)).toMatchInlineSnapshot(`
    "warning: Pot is defined twice. b.graphql:4:6 [type-conflict]
      a.graphql:1:6  First defined here.
      help: Rename one.
    "
  `);
});

test('an error has its place, a frame and the next step', () => {
  const error = new GqltError('The file is cut off.', { place: CONFLICT.related[0], help: 'Save it again.' });
  expect(renderError(error, NO_COLORS)).toMatchInlineSnapshot(`
    "error: The file is cut off.
      a.graphql:1:6
         1 | type Pot {
           |      ^^^
      help: Save it again.
    "
  `);
});
