import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { gqlt } from './support/cli.js';
import { folderWith, writeFiles } from './support/folder.js';
import { schemaFacts } from './support/schema-facts.js';

// Each folder under cases/ is one run of the built command line; cases/README.md has the format.

const CASES = join(import.meta.dirname, 'cases');

const names = readdirSync(CASES, { recursive: true })
  .filter((path) => basename(path) === 'case.json')
  .map(dirname)
  .sort();

const FINDING_KEYS = ['findings', 'absent', 'count'];
const TEXT_KEYS = ['stderrIncludes', 'stdoutIncludes', 'outputExcludes'];
const INPUT_KEYS = ['args', 'stdin', 'cwd', 'env', 'files'];
const KEYS = ['about', ...INPUT_KEYS, 'exit', ...FINDING_KEYS, ...TEXT_KEYS, 'json', 'schemaEquals'];

const namesFindings = (spec) => FINDING_KEYS.some((key) => key in spec);

function asksForJson(spec) {
  const printsFindings =
    namesFindings(spec) || /^(?:diff|validate|lint|cache lint) /.test(`${spec.args.join(' ')} `);
  return printsFindings && !spec.args.includes('--format');
}

/** A copy of the case without its answers, which a folder source would otherwise read. */
function stage(name, spec, atEnd) {
  const folder = folderWith({}, atEnd);
  cpSync(join(CASES, name), folder, { recursive: true });
  for (const answer of ['case.json', spec.schemaEquals]) {
    if (answer && !spec.args.includes(answer)) rmSync(join(folder, answer));
  }
  writeFiles(folder, spec.files ?? {});
  return folder;
}

function checkFindings(findings, spec) {
  for (const wanted of spec.findings ?? []) expect(findings).toContainEqual(expect.objectContaining(wanted));
  for (const unwanted of spec.absent ?? [])
    expect(findings).not.toContainEqual(expect.objectContaining(unwanted));
  if (spec.count !== undefined)
    expect(findings.filter(({ severity }) => severity === 'error')).toHaveLength(spec.count);
}

function checkText({ stdout, stderr }, spec) {
  expect(stderr, 'a stack trace').not.toMatch(/^\s+at .+:\d+:\d+\)?$/m);
  for (const word of spec.stderrIncludes ?? []) expect(stderr.toLowerCase()).toContain(word.toLowerCase());
  for (const text of spec.stdoutIncludes ?? []) expect(stdout).toContain(text);
  for (const text of spec.outputExcludes ?? []) expect(stdout + stderr).not.toContain(text);
}

// Cases run side by side. Only a test's own `onTestFinished` then knows which test has ended.
test.concurrent.for(names)('%s', async (name, { onTestFinished: atEnd }) => {
  const read = (file) => readFileSync(join(CASES, name, file));
  const spec = JSON.parse(read('case.json'));
  expect(
    Object.keys(spec).filter((key) => !KEYS.includes(key)),
    'unknown keys',
  ).toEqual([]);

  const output = await gqlt(asksForJson(spec) ? [...spec.args, '--format', 'json'] : spec.args, {
    cwd: join(stage(name, spec, atEnd), spec.cwd ?? ''),
    env: spec.env,
    input: spec.stdin && read(spec.stdin),
    atEnd,
  });

  const { status, stdout, stderr } = output;
  expect(status, stderr).toBe(spec.exit);
  checkText(output, spec);
  if (namesFindings(spec) || (asksForJson(spec) && status !== 2))
    checkFindings(JSON.parse(stdout).findings, spec);
  if ('json' in spec) expect(JSON.parse(stdout)).toEqual(spec.json);
  if (spec.schemaEquals) expect(schemaFacts(stdout)).toEqual(schemaFacts(read(spec.schemaEquals).toString()));
});
