import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync, Visitor } from 'oxc-parser';
import { expect, test, vi } from 'vitest';
import { renderCodesPage } from '../../scripts/finding-codes.js';
import { CODE_GROUPS, CODE_TABLE } from '../../src/project/code-table.js';
import { PROJECT_ROOT, readIn } from '../support/folder.js';

const defined = vi.hoisted(() => []);

vi.mock('../../src/core/codes.js', async (importOriginal) => {
  const original = await importOriginal();
  const defineCode = (code, ...rest) => {
    defined.push(code);
    return original.defineCode(code, ...rest);
  };
  return { ...original, defineCode };
});

const SOURCES = ['src', 'commands'].flatMap((folder) =>
  readdirSync(join(PROJECT_ROOT, folder), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`),
);

/** These make the table's own entries, or reshape a finding or an error to print it. */
const NOT_FINDINGS = [
  'src/core/codes.ts',
  'src/project/code-table.ts',
  'src/report/json.ts',
  'src/report/pretty/index.ts',
];

/** The object literals that have both a `code` and a `severity`, or that spell out a code. */
function handMadeFindings(text) {
  const found = [];
  const visitor = new Visitor({
    ObjectExpression({ properties, start, end }) {
      const valueAt = (name) => properties.find(({ key }) => key?.name === name)?.value;
      const code = valueAt('code');
      const isSpelledOut = typeof code?.value === 'string' && /^[a-z][a-z-]*$/.test(code.value);
      if (isSpelledOut || (code && valueAt('severity'))) found.push(text.slice(start, end));
    },
  });
  visitor.visit(parseSync('source.ts', text).program);
  return found;
}

test('no finding is made without defineCode', () => {
  const sample =
    "f({ code, severity }, { ...rest, code: 'too-deep' }, { code: 'EPIPE' }, ({ code, severity }) => 0)";
  expect(handMadeFindings(sample)).toEqual(['{ code, severity }', "{ ...rest, code: 'too-deep' }"]);

  const found = SOURCES.filter((path) => !NOT_FINDINGS.includes(path)).flatMap((path) =>
    handMadeFindings(readIn(PROJECT_ROOT, path)).map((text) => `${path}: ${text}`),
  );
  expect(found).toEqual([]);
});

test('every code is defined once, and is in the table once', { timeout: 120_000 }, async () => {
  for (const path of SOURCES) await import(join(PROJECT_ROOT, path));
  const listed = CODE_GROUPS.flatMap(({ codes }) => codes.map(({ code }) => code));
  expect(listed.toSorted()).toEqual(defined.toSorted());
  expect(listed).toEqual([...CODE_TABLE.keys()]);
});

test('every code is in kebab case, and has a sentence on one line', () => {
  for (const { code, summary } of CODE_TABLE.values()) {
    expect(code).toMatch(/^[a-z]+(-[a-z]+)*$/);
    expect(summary, code).toMatch(/^[^a-z].*\.$/);
  }
});

test('every code of version 0.1.0 is still there', () => {
  const released = readIn(PROJECT_ROOT, 'test/project/released-codes.txt').trim().split('\n');
  expect(released.filter((code) => !CODE_TABLE.has(code))).toEqual([]);
});

test.each([
  ['unknown-field', 'validate', 'finding-codes.md#validate'],
  ['field-overwritten', 'cache lint', 'finding-codes.md#cache-lint'],
  ['stored-null', 'cache check', 'finding-codes.md#cache-check'],
  ['accepted-entry-unused', undefined, 'finding-codes.md#accept-files'],
])('%s belongs to the check %s', (code, check, anchor) => {
  expect(CODE_TABLE.get(code)).toMatchObject({ check, anchor });
});

test('docs/finding-codes.md is current; `npm run docs:codes` writes it', () => {
  expect(readIn(PROJECT_ROOT, 'docs/finding-codes.md')).toBe(renderCodesPage(CODE_GROUPS));
});
