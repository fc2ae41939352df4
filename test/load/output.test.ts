import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeOutput } from '../../src/load/files/output.js';
import { Workspace } from '../../src/load/workspace.js';
import { LAUNCHER, startGqlt } from '../support/cli.js';
import { folderWith, readIn } from '../support/folder.js';
import { GITHUB_15 } from '../support/schema.js';

test('a new file is written, with the folders above it', async () => {
  const cwd = folderWith();
  expect(await writeOutput(new Workspace({ cwd }), 'a/b/out.txt', { text: 'new' })).toBe(true);
  expect(readIn(cwd, 'a/b/out.txt')).toBe('new');
});

test('unchanged content is not written again', async () => {
  const cwd = folderWith({ 'out.txt': 'same' });
  const before = statSync(join(cwd, 'out.txt'));
  expect(await writeOutput(new Workspace({ cwd }), 'out.txt', { text: 'same' })).toBe(false);
  expect(statSync(join(cwd, 'out.txt'))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

test('a link stays a link, and the file keeps its permissions', async () => {
  const cwd = folderWith({ 'real.txt': 'old' });
  chmodSync(join(cwd, 'real.txt'), 0o640);
  symlinkSync('real.txt', join(cwd, 'link.txt'));

  await writeOutput(new Workspace({ cwd }), 'link.txt', { text: 'new' });

  expect(lstatSync(join(cwd, 'link.txt')).isSymbolicLink()).toBe(true);
  expect(readIn(cwd, 'real.txt')).toBe('new');
  expect(statSync(join(cwd, 'real.txt')).mode & 0o777).toBe(0o640);
});

const IS_ROOT = process.geteuid?.() === 0;

/** Root may write any file, so it writes as another user here. */
async function writeAsUser(cwd, path) {
  chmodSync(cwd, 0o777);
  if (IS_ROOT) process.seteuid(4321);
  try {
    return await writeOutput(new Workspace({ cwd }), path, { text: 'new' });
  } finally {
    if (IS_ROOT) process.seteuid(0);
  }
}

test('a read-only file is left alone, though its folder can be written', async () => {
  const cwd = folderWith({ 'out.txt': 'old' });
  chmodSync(join(cwd, 'out.txt'), 0o444);
  await expect(writeAsUser(cwd, 'out.txt')).rejects.toThrow('Cannot write out.txt: permission denied');
  expect(readIn(cwd, 'out.txt')).toBe('old');
});

test.runIf(IS_ROOT)("another user's file that may be written stays theirs", async () => {
  const cwd = folderWith({ 'out.txt': 'old' });
  chmodSync(join(cwd, 'out.txt'), 0o666);
  await writeAsUser(cwd, 'out.txt');
  expect([readIn(cwd, 'out.txt'), statSync(join(cwd, 'out.txt')).uid]).toEqual(['new', 0]);
  expect(readdirSync(cwd)).toEqual(['out.txt']);
});

test('a folder is refused', async () => {
  const cwd = folderWith({ 'out/a': '' });
  await expect(writeOutput(new Workspace({ cwd }), 'out', { text: 'new' })).rejects.toThrow(
    'Cannot write out',
  );
});

test('running out of space leaves the old file whole and no temporary one', () => {
  const cwd = folderWith({ 'out.graphql': 'old' });
  // A limit on file size makes a write fail half-way, as a full disk does.
  const command = [process.execPath, LAUNCHER, 'introspect', GITHUB_15, '-q', '-o', 'out.graphql'];
  const run = spawnSync('sh', ['-c', 'ulimit -f 64; exec "$@"', 'sh', ...command], { cwd, encoding: 'utf8' });

  expect(run.status).toBe(2);
  expect(run.stderr).toContain('Cannot write out.graphql');
  expect(readdirSync(cwd)).toEqual(['out.graphql']);
  expect(readIn(cwd, 'out.graphql')).toBe('old');
});

test('Ctrl-C while writing leaves a whole file and no temporary one', async () => {
  const cwd = folderWith({ 'out.json': '"old"' });
  const { child, ended } = startGqlt(['introspect', GITHUB_15, '-o', 'out.json'], { cwd });
  const watcher = watch(cwd, () => {
    watcher.close();
    child.kill('SIGINT');
  });
  onTestFinished(() => watcher.close());
  await ended;

  expect(child.killed).toBe(true);
  expect(readdirSync(cwd)).toEqual(['out.json']);
  expect(() => JSON.parse(readIn(cwd, 'out.json'))).not.toThrow();
});
