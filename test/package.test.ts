import { execFile } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith, git, PROJECT_ROOT, writeFiles } from './support/folder.js';

const INSTALL_TIMEOUT_MS = 600_000;
const NPM_FLAGS = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];

const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd })).stdout;

/** The project's files as a fresh clone has them: nothing installed and nothing built. */
function freshCopy() {
  const copy = folderWith();
  const paths = git(PROJECT_ROOT, 'ls-files', '--cached', '--others', '--exclude-standard', '-z').split('\0');
  for (const path of paths.filter((each) => each && existsSync(join(PROJECT_ROOT, each)))) {
    cpSync(join(PROJECT_ROOT, path), join(copy, path));
  }
  return copy;
}

const PROGRAM = `
import { GraphQLSchema } from 'graphql';
import { diff, loadSchema, possibleTypes } from 'gqlt';

const map: Record<string, string[]> = await possibleTypes('schema.graphql');
const schema: GraphQLSchema = await loadSchema('schema.graphql');
const { findings } = await diff('schema.graphql', 'schema-next.graphql');
console.log(JSON.stringify([map.Item, schema instanceof GraphQLSchema, findings[0]?.coordinate]));
`;

async function expectToWorkWhenInstalled(specifier) {
  const app = folderWith({ 'package.json': '{ "type": "module" }' });
  cpSync(join(PROJECT_ROOT, 'examples/library'), app, { recursive: true });
  await run(app, 'npm', 'install', ...NPM_FLAGS, specifier);

  const installed = join(app, 'node_modules/.bin/gqlt');
  expect(await run(app, installed, 'validate')).toContain('4 operations');
  expect(await run(app, installed, '--help')).toContain('gqlt stitch');

  writeFiles(app, { 'program.ts': PROGRAM });
  const tsc = join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc');
  await run(
    app,
    process.execPath,
    tsc,
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'program.ts',
  );
  expect(JSON.parse(await run(app, process.execPath, 'program.js'))).toEqual([
    ['Book', 'Film'],
    true,
    'Book.isbn',
  ]);
}

test('a fresh clone runs the demo, and its tarball works elsewhere', {
  timeout: INSTALL_TIMEOUT_MS,
}, async () => {
  const clone = freshCopy();
  const demo = await run(clone, 'npm', 'run', 'demo');
  for (const name of ['stitch', 'validate', 'possible-types', 'introspect', 'diff'])
    expect(demo).toContain(`$ gqlt ${name}`);
  expect(demo).toContain('Book.isbn');

  const tarball = (await run(clone, 'npm', 'pack', '--silent')).trim();
  await expectToWorkWhenInstalled(join(clone, tarball));
});

test('it installs from a git URL', { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const repository = freshCopy();
  git(repository, 'init');
  git(repository, 'add', '--all');
  git(repository, 'commit', '--message=First');
  await expectToWorkWhenInstalled(`git+${pathToFileURL(repository)}`);
});
