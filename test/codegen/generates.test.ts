import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findStaleOutputs } from '../../src/api/generates/index.js';
import { validate } from '../../src/index.js';
import { Workspace } from '../../src/load/workspace.js';
import { LoadedProject } from '../../src/project/loaded.js';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith, readIn, writeFiles } from '../support/folder.js';

const project = (generates, more = {}) =>
  folderWith({
    '.graphqlrc.json': JSON.stringify({
      schema: 'schema.graphql',
      documents: 'src',
      extensions: { gqlt: { generates } },
    }),
    'schema.graphql': 'scalar Date union Any = Query type Query { today: Date, name: String }',
    'src/today.graphql': 'query Today { today }',
    ...more,
  });

const TYPES = { 'src/gql.ts': { command: 'codegen ts', scalar: { Date: 'string' } } };

describe('gqlt codegen with `generates`', () => {
  it('makes the file of each command from any folder, and checks them all', async () => {
    const root = project({
      ...TYPES,
      'src/types.json': { command: 'possible-types' },
      'version.txt': 'hash',
      'schema.json': { command: 'introspect', source: 'schema.graphql', sort: true },
      'report.json': { command: 'validate', format: 'json', paths: ['src'] },
    });
    const cwd = join(root, 'src');
    expect(await gqlt(['codegen'], { cwd })).toMatchObject({ status: 0, stdout: '' });
    expect(readIn(root, 'src/gql.ts')).toContain('export type Date = string;');
    expect(JSON.parse(readIn(root, 'src/types.json'))).toEqual({ Any: ['Query'] });
    expect(readIn(root, 'version.txt')).toMatch(/^[\da-f]{64}\n$/);
    expect(JSON.parse(readIn(root, 'schema.json')).__schema.queryType.name).toBe('Query');
    expect(JSON.parse(readIn(root, 'report.json')).findings).toEqual([]);
    expect((await gqlt(['codegen', '--check'], { cwd })).status).toBe(0);

    writeFiles(root, { 'src/today.graphql': 'query Today { name }' });
    const { status, stderr } = await gqlt(['codegen', '--check', '--report', 'json'], { cwd });
    expect(status).toBe(1);
    expect(JSON.parse(stderr).findings).toMatchObject([{ code: 'stale-output', file: 'gql.ts' }]);
  });

  it('lets a file read the one before it', async () => {
    const cwd = project(
      { 'schema.graphql': { command: 'stitch', sources: 'parts' }, ...TYPES },
      {
        'parts/a.graphql': 'scalar Date type Query { today: Date, later: Date }',
        'src/later.graphql': 'query Later { later }',
      },
    );
    expect((await gqlt(['codegen'], { cwd })).status).toBe(0);
    expect(readIn(cwd, 'src/gql.ts')).toContain('LaterDocument');
  });

  it('names each file that it cannot make, makes the rest, and replaces no hand-written input', async () => {
    const handWritten = 'export const name = gql`query Name { name }`;\n';
    const cwd = project(
      {
        'a.ts': { command: 'codegen ts', scalars: 'Date=string' },
        'b.ts': { command: 'serve' },
        'c.ts': { command: 'codegen ts', watch: true },
        'd.ts': { command: 'codegen' },
        'src/name.ts': { command: 'possible-types' },
        'schema.graphql': { command: 'hash' },
        ...TYPES,
      },
      { 'src/name.ts': handWritten },
    );
    const { status, stderr } = await gqlt(['codegen'], { cwd });
    expect(status).toBe(2);
    for (const reason of [
      'Did you mean --scalar?',
      'writes no file',
      'takes no --watch',
      'needs <language>',
    ]) {
      expect(stderr).toContain(reason);
    }
    expect(readIn(cwd, 'src/name.ts')).toBe(handWritten);
    expect(readIn(cwd, 'schema.graphql')).toContain('type Query');
    expect(existsSync(join(cwd, 'a.ts'))).toBe(false);
    expect(readIn(cwd, 'src/gql.ts')).toContain('TodayDocument');
  });

  it("replaces another generator's file, and no command reads it as documents", async () => {
    const old = 'export type Maybe<T> = T | null;\nexport const OldDocument = gql`query Old { gone }`;\n';
    const cwd = project(TYPES, { 'src/gql.ts': old });
    expect((await validate(undefined, { cwd })).findings).toEqual([]);
    expect((await gqlt(['codegen'], { cwd })).status).toBe(0);
    expect(readIn(cwd, 'src/gql.ts')).not.toContain('Old');
  });

  it('keeps every file fresh under --watch', async () => {
    const cwd = project({ ...TYPES, 'version.txt': 'hash' });
    const { seen } = startGqlt(['codegen', '--watch'], { cwd });
    await eventually(() => expect(seen.stderr).toContain('Watching'));
    const version = readIn(cwd, 'version.txt');
    writeFiles(cwd, { 'schema.graphql': 'scalar Date type Query { today: Date! }' });
    await eventually(() => expect(readIn(cwd, 'version.txt')).not.toBe(version));
    expect(readIn(cwd, 'src/gql.ts')).toContain('today: Date;');
  });

  it('gives a check the stale files of a project that is loaded already', async () => {
    const cwd = project({ 'a.txt': 'hash', 'b.txt': 'hash' }, { 'a.txt': 'fresh\n', 'b.txt': 'old\n' });
    const loaded = new LoadedProject(new Workspace({ cwd }));
    const run = async (options) => ({ text: options.loaded === loaded ? 'fresh\n' : 'loaded twice\n' });
    const { generates } = await loaded.settings();
    const { findings } = await findStaleOutputs(loaded, generates, async () => ({
      takesLoadedProject: true,
      run,
    }));
    expect(findings).toMatchObject([{ code: 'stale-output', file: 'b.txt', help: 'Run `gqlt codegen`.' }]);
  });
});
