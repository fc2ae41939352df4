import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { COMMANDS } from '../commands/index.js';
import { parseArguments } from '../src/cli/parse.js';
import { LAUNCHER, plainEnvironment, wordsOf } from './support/cli.js';
import { folderWith, git, PROJECT_ROOT, readIn } from './support/folder.js';

const PAGES = ['README.md', ...readdirSync(join(PROJECT_ROOT, 'docs')).map((name) => `docs/${name}`)];

/** A command that needs a server of the reader's, or never ends, can only have its arguments checked. */
const NEEDS_MORE = /https?:\/\/|\$\w|--watch|^gqlt (?:serve|run)\b/;

function blocksOf(page, language) {
  const blocks = readIn(PROJECT_ROOT, page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'));
  return [...blocks].map(([, text]) => text);
}

function commandsOf(page) {
  const lines = blocksOf(page, 'sh').flatMap((block) => block.replaceAll('\\\n', ' ').split('\n'));
  return lines.filter((line) => line.startsWith('gqlt '));
}

/** The example project as a repository, with gqlt installed in it. */
function exampleProject() {
  const cwd = folderWith({ '.gitignore': 'node_modules' });
  cpSync(join(PROJECT_ROOT, 'examples/library'), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(PROJECT_ROOT, join(cwd, 'node_modules/gqlt'));
  symlinkSync(LAUNCHER, join(cwd, 'node_modules/.bin/gqlt'));
  git(cwd, 'init', '--initial-branch=main');
  git(cwd, 'add', '--all');
  git(cwd, 'commit', '--message=First');
  return cwd;
}

function runInShell(cwd, line) {
  const env = plainEnvironment({ PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}` });
  return promisify(execFile)('sh', ['-c', line], { cwd, env }).catch((failure) => failure);
}

async function expectToParse(line) {
  const name = Object.keys(COMMANDS).find((each) => line.startsWith(`gqlt ${each} `));
  const { default: command } = await COMMANDS[name]();
  expect(() => parseArguments(command, wordsOf(line.slice(`gqlt ${name}`.length))), line).not.toThrow();
}

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const targets = [...readIn(PROJECT_ROOT, page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(
    ([, path]) => path,
  );
  expect(targets.filter((path) => !existsSync(join(PROJECT_ROOT, dirname(page), path)))).toEqual([]);
});

const PAGES_WITH_COMMANDS = PAGES.filter((page) => commandsOf(page).length > 0);

test.each(PAGES_WITH_COMMANDS)('the commands in %s run in the example project', async (page) => {
  const cwd = exampleProject();
  for (const line of commandsOf(page)) {
    if (NEEDS_MORE.test(line)) {
      await expectToParse(line);
      continue;
    }
    const { code = 0, stderr } = await runInShell(cwd, line);
    expect(code, `${line}\n${stderr}`).toBeLessThan(2);
  }
});

test("the README's output is what the command prints", async () => {
  const [line, ...output] = blocksOf('README.md', 'console')[0].split('\n');
  expect((await runInShell(exampleProject(), line.slice('$ '.length))).stdout).toBe(output.join('\n'));
});

test("the library's example runs", async () => {
  const [program] = blocksOf('docs/library.md', 'js');
  const options = { cwd: exampleProject() };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', program],
    options,
  );
  expect(stdout).toContain('breaking Book.isbn');
});

test('every finding code is documented', () => {
  const sources = readdirSync(join(PROJECT_ROOT, 'src'), { recursive: true }).filter((path) =>
    path.endsWith('.ts'),
  );
  const text = sources.map((path) => readFileSync(join(PROJECT_ROOT, 'src', path), 'utf8')).join('\n');
  const codes = [...text.matchAll(/(?:\bcode: |[rR]epair\(|finding\()'([a-z]+(?:-[a-z]+)+)'/g)].map(
    ([, code]) => code,
  );
  const docs = PAGES.map((page) => readIn(PROJECT_ROOT, page)).join('\n');

  expect(codes.length).toBeGreaterThan(50);
  expect([...new Set(codes)].filter((code) => !docs.includes(`\`${code}\``))).toEqual([]);
});
