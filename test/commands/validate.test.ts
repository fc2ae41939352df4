import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { NURSERY_SDL } from '../support/documents.js';
import { folderWith, writeFiles } from '../support/folder.js';

const FILES = { 'schema.graphql': NURSERY_SDL, 'src/a.graphql': '{ plants { id } }' };

test('a document on standard input is checked', async () => {
  const { status, stdout } = await gqlt(['validate', '-'], {
    cwd: folderWith(FILES),
    input: '{ plants { nmae } }',
  });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/<stdin>:1:12.*Did you mean "name"/s)]);
});

test('coverage draws no bars into a pipe, and --unused prints only coordinates', async () => {
  const cwd = folderWith(FILES);
  expect((await gqlt(['coverage'], { cwd })).stdout).toMatch(/^Plant {3}20% {2}1 of 5 fields\n/);
  expect((await gqlt(['coverage', '--unused'], { cwd })).stdout).toMatch(/^(?:[\w.(:)]+\n)+$/);
});

test('--watch follows documents and the schema, and outlives half-typed files', async () => {
  const cwd = folderWith(FILES);
  const { child, seen, ended } = startGqlt(['validate', 'src', '--watch'], { cwd });
  const expectAfter = async (change, stream, text) => {
    seen[stream] = '';
    change();
    await eventually(() => expect(seen[stream]).toContain(text));
  };
  const save = (files) => () => writeFiles(cwd, files);
  await eventually(() => expect(seen.stderr).toContain('Watching'));

  await expectAfter(save({ 'src/a.graphql': '{ plants {' }), 'stdout', 'syntax-error');
  await expectAfter(save({ 'src/a.graphql': '{ plants { size } }' }), 'stdout', 'Cannot query field "size"');
  await expectAfter(save({ 'schema.graphql': 'type Query {' }), 'stderr', 'ends in the middle');
  writeFiles(cwd, { 'saving.tmp': `${NURSERY_SDL} extend type Plant { size: Int }` });
  await expectAfter(
    () => renameSync(join(cwd, 'saving.tmp'), join(cwd, 'schema.graphql')),
    'stdout',
    'No problems',
  );
  await expectAfter(save({ 'src/new/deep/b.ts': 'gql`{ pots }`' }), 'stdout', 'src/new/deep/b.ts');
  await expectAfter(() => rmSync(join(cwd, 'src'), { recursive: true }), 'stderr', 'no file or folder src');
  await expectAfter(save(FILES), 'stdout', 'No problems');
  await expectAfter(save({ 'src/a.graphql': '{ again }' }), 'stdout', '"again"');

  child.kill('SIGINT');
  expect((await ended).status).toBe(1);
});
