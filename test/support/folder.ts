import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const PROJECT_ROOT = join(import.meta.dirname, '../..');

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export const readIn = (folder, path) => readFileSync(join(folder, path), 'utf8');

/** A temporary folder with these files, by relative path. It is removed when the test ends. */
export function folderWith(files = {}, atEnd = onTestFinished) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'gqlt-test-')));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function git(cwd, ...args) {
  const settings = [
    'user.name=test',
    'user.email=test@example.com',
    'commit.gpgsign=false',
    'core.autocrlf=false',
  ];
  const options = { cwd, encoding: 'utf8', stdio: 'pipe' };
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], options);
}

/** A temporary repository whose branch `main` has these files in one commit. */
export function repositoryWith(files) {
  const folder = folderWith(files);
  git(folder, 'init', '--initial-branch=main');
  git(folder, 'add', '--all', '--force');
  git(folder, 'commit', '--message=First');
  return folder;
}
