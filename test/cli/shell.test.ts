import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../commands/index.js';
import { parseArguments } from '../../src/cli/parse.js';
import { VERSION } from '../../src/core/version.js';
import { gqlt, startGqlt, wordsOf } from '../support/cli.js';
import { folderWith, readIn } from '../support/folder.js';
import { GITHUB_14 } from '../support/schema.js';

const SDL = 'type Query {\n  a: Int\n}\n';

describe('about itself', () => {
  test('--help lists every command, and --version the version', async () => {
    const { status, stdout } = await gqlt(['--help']);
    expect(status).toBe(0);
    for (const name of Object.keys(COMMANDS)) expect(stdout).toContain(`gqlt ${name.split(' ')[0]}`);
    expect((await gqlt(['--version'])).stdout).toBe(`${VERSION}\n`);
  });

  test.each(Object.keys(COMMANDS))('the examples of %s parse, and are in its help', async (name) => {
    const { default: command } = await COMMANDS[name]();
    const { stdout } = await gqlt([...name.split(' '), '--help']);
    expect(command.examples.length).toBeGreaterThan(0);
    for (const [line] of command.examples) {
      expect(() => parseArguments(command, wordsOf(line.slice(name.length)))).not.toThrow();
      expect(stdout).toContain(`gqlt ${line}\n`);
    }
  });

  test("a command's own flags come before the shared ones", async () => {
    expect((await gqlt(['stitch', '--help'])).stdout).toMatch(/--merge-types.*--header.*--quiet/s);
  });

  test('completion gives a script, commands and flags', async () => {
    const env = { SHELL: '/bin/bash' };
    expect((await gqlt(['completion'], { env })).stdout).toContain('gqlt --get-yargs-completions');
    expect((await gqlt(['--get-yargs-completions', 'gqlt', ''], { env })).stdout).toContain('stitch\n');
    expect((await gqlt(['--get-yargs-completions', 'gqlt', 'stitch', '--'], { env })).stdout).toContain(
      '--merge-types\n',
    );
  });

  test('an unknown command gets a suggestion', async () => {
    const { status, stderr } = await gqlt(['stich']);
    expect(status).toBe(2);
    expect(stderr).toContain('gqlt stitch');
  });
});

describe('streams', () => {
  const flawed = () => folderWith({ 'schema.graphql': 'type Query { a: Int a: Int }' });

  test('the result goes to standard output and warnings to standard error, unless --quiet', async () => {
    const run = await gqlt(['introspect'], { cwd: flawed() });
    expect(run).toMatchObject({
      status: 0,
      stdout: SDL,
      stderr: expect.stringContaining('Query.a is defined twice'),
    });
    expect(await gqlt(['--quiet', 'introspect'], { cwd: flawed() })).toMatchObject({
      stdout: SDL,
      stderr: '',
    });
  });

  test('--report makes standard error one report', async () => {
    const warned = await gqlt(['introspect', '--report', 'json', '-o', 'out.graphql'], { cwd: flawed() });
    expect(JSON.parse(warned.stderr).findings).toMatchObject([
      { code: 'duplicate-definition', severity: 'warning' },
    ]);
    const failed = await gqlt(['introspect', '--report', 'json', '--strict'], { cwd: flawed() });
    expect(failed).toMatchObject({ status: 1, stdout: '' });
    expect(JSON.parse(failed.stderr).summary).toEqual({ error: 1, warning: 0 });
  });

  test('a flood of warnings is cut short, unless --verbose', async () => {
    const fields = Array.from({ length: 30 }, (_, index) => `f${index}: Int f${index}: Int`);
    const input = `type Query { ${fields.join(' ')} }`;
    expect((await gqlt(['introspect', '-'], { input })).stderr).toContain('20 more warnings');
    expect((await gqlt(['introspect', '-', '--verbose'], { input })).stderr).toContain('Query.f29');
  });

  test('piped input is the schema when there is no other', async () => {
    expect((await gqlt(['introspect'], { cwd: folderWith(), input: SDL })).stdout).toBe(SDL);
  });

  test('a closed pipe ends quietly', async () => {
    const { child, ended } = startGqlt(['introspect', GITHUB_14]);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('--check', () => {
  const check = (cwd) => gqlt(['stitch', 'a.graphql', '-o', 'out.graphql', '--check'], { cwd });

  test('passes a fresh file, whatever git did to its line ends', async () => {
    const cwd = folderWith({ 'a.graphql': SDL, 'out.graphql': SDL.replaceAll('\n', '\r\n') });
    expect(await check(cwd)).toMatchObject({ status: 0, stdout: '' });
  });

  test('names what is stale, and writes nothing', async () => {
    const stale = SDL.replace('Int', 'ID');
    const cwd = folderWith({ 'a.graphql': SDL, 'out.graphql': stale });
    expect(await check(cwd)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('changed type from ID to Int'),
    });
    expect(readIn(cwd, 'out.graphql')).toBe(stale);
  });

  test('fails a missing file', async () => {
    const run = await check(folderWith({ 'a.graphql': SDL }));
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('does not exist') });
  });
});
