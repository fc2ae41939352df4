import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { gqlt } from './support/cli.js';
import { folderWith } from './support/folder.js';
import { schemaFacts } from './support/schema-facts.js';

// Each folder under cases/ is one run of the built command line; cases/README.md has the format.

const CASES = join(import.meta.dirname, 'cases');

const names = readdirSync(CASES, { recursive: true })
  .filter((path) => basename(path) === 'case.json')
  .map(dirname)
  .sort();

const printsFindings = (args) => /^(?:diff|validate|cache lint) /.test(`${args.join(' ')} `);

/** A copy of the case without its answers, which a folder source would otherwise read. */
function stage(name, spec) {
  const cwd = folderWith();
  cpSync(join(CASES, name), cwd, { recursive: true });
  for (const answer of ['case.json', spec.schemaEquals]) {
    if (answer && !spec.args.includes(answer)) rmSync(join(cwd, answer));
  }
  return cwd;
}

function checkFindings(findings, spec) {
  for (const wanted of spec.findings ?? []) expect(findings).toContainEqual(expect.objectContaining(wanted));
  for (const unwanted of spec.absent ?? [])
    expect(findings).not.toContainEqual(expect.objectContaining(unwanted));
  if (spec.count !== undefined)
    expect(findings.filter(({ severity }) => severity === 'error')).toHaveLength(spec.count);
}

test.each(names)('%s', async (name) => {
  const read = (file) => readFileSync(join(CASES, name, file));
  const spec = JSON.parse(read('case.json'));
  const args = printsFindings(spec.args) ? [...spec.args, '--format', 'json'] : spec.args;

  const { status, stdout, stderr } = await gqlt(args, {
    cwd: stage(name, spec),
    input: spec.stdin && read(spec.stdin),
  });

  expect(status, stderr).toBe(spec.exit);
  expect(stderr).not.toMatch(/^\s+at .+:\d+:\d+\)?$/m);
  for (const word of spec.stderrIncludes ?? []) expect(stderr.toLowerCase()).toContain(word.toLowerCase());
  if (printsFindings(spec.args) && status !== 2) checkFindings(JSON.parse(stdout).findings, spec);
  if ('json' in spec) expect(JSON.parse(stdout)).toEqual(spec.json);
  if (spec.schemaEquals) expect(schemaFacts(stdout)).toEqual(schemaFacts(read(spec.schemaEquals).toString()));
});
