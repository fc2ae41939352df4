import { describe, expect, it } from 'vitest';
import { codegen } from '../../src/index.js';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith, readIn, writeFiles } from '../support/folder.js';

const project = (more = {}) =>
  folderWith({
    'schema.graphql': 'scalar Date type Query { today: Date, name: String }',
    'src/today.graphql': 'query Today { today }',
    ...more,
  });

describe('gqlt codegen', () => {
  it('writes a file, warns of an unmapped scalar, and checks that the file is fresh', async () => {
    const cwd = project();
    const args = ['codegen', 'rust', 'src', '-O', 'Debug,Clone', '-m', 'crate', '-o', 'out.rs'];
    expect(await gqlt(args, { cwd })).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('unmapped-scalar'),
    });
    expect(readIn(cwd, 'out.rs')).toMatch(
      /pub\(crate\) mod today \{[\s\S]*derive\(::serde::Deserialize, Debug, Clone\)/,
    );
    expect((await gqlt([...args, '--check'], { cwd })).status).toBe(0);
    expect((await gqlt([...args, '--check', '--scalar', 'Date=String'], { cwd })).status).toBe(1);
  });

  it('exits 1 with the place of an error, and prints no code', async () => {
    const { status, stdout, stderr } = await gqlt(['codegen', 'ts'], {
      cwd: project({ 'src/bad.graphql': 'query Bad { nam }' }),
    });
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toContain('src/bad.graphql:1:13');
  });

  it.each([
    [['ts', '--absl'], '--absl is a flag for cpp, not for ts.'],
    [['cpp', '--exhaustive'], '--exhaustive is a flag for rust and ts, not for cpp.'],
    [['ts', '--scalar', 'Date'], '--scalar takes Name=Type'],
  ])('refuses %j', async (args, message) => {
    expect(await gqlt(['codegen', ...args], { cwd: project() })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it('keeps the file fresh under --watch, and whole while a document is half typed', async () => {
    const cwd = project();
    const { seen } = startGqlt(['codegen', 'ts', '-o', 'src/graphql.ts', '--watch'], { cwd });
    await eventually(() => expect(seen.stderr).toContain('Watching'));
    writeFiles(cwd, { 'src/name.graphql': 'query Name {' });
    await eventually(() => expect(seen.stderr).toContain('No code was generated'));
    expect(readIn(cwd, 'src/graphql.ts')).toContain('TodayDocument');
    writeFiles(cwd, { 'src/name.graphql': 'query Name { name }' });
    await eventually(() => expect(readIn(cwd, 'src/graphql.ts')).toContain('NameDocument'));
  });
});

describe('the codegen function', () => {
  it('generates root fields for C++ unless documents are named or configured', async () => {
    const [plain, configured] = [
      project(),
      project({ '.graphqlrc.yml': 'schema: schema.graphql\ndocuments: src' }),
    ];
    expect(await codegen('cpp', undefined, { cwd: plain })).toContain('struct TodayField {');
    expect(await codegen('cpp', 'src', { cwd: plain })).toContain('struct Today {');
    expect(await codegen('cpp', undefined, { cwd: configured })).toContain('struct Today {');
    expect(await codegen('cpp', undefined, { cwd: configured, rootFields: true })).toContain(
      'struct TodayField {',
    );
  });

  it.each([
    [{ language: 'cpp', namespace: 'a b' }, 'cannot be the name of a C++ namespace'],
    [{ language: 'cpp', includes: ['a"\n'] }, '--include takes a header'],
    [{ language: 'cpp', depth: 2 }, '--depth is for the requests of root fields'],
    [{ language: 'cpp', rootFields: true }, '--root-fields reads no documents'],
    [{ language: 'rust', responseDerives: ['Debug)]'] }, '--response-derives takes a Rust path'],
    [{ language: 'rust', moduleVisibility: 'public' }, '--module-visibility must be'],
    [{ language: 'rust', externalTypes: { Nothing: 'a::B' } }, '--external-type names Nothing'],
    [{ language: 'go' }, 'The language must be cpp, rust or ts.'],
  ])('refuses %j', async ({ language, ...options }, message) => {
    await expect(codegen(language, 'src', { cwd: project(), ...options })).rejects.toThrow(message);
  });
});
