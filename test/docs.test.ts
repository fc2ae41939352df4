import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { COMMANDS } from '../commands/index.js';
import { parseArguments } from '../src/cli/parse.js';
import { eventually, LAUNCHER, plainEnvironment, startGqlt, wordsOf } from './support/cli.js';
import { folderWith, git, PROJECT_ROOT, readIn, writeFiles } from './support/folder.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(PROJECT_ROOT, 'docs')).map((name) => `docs/${name}`),
];

/** Where the pages say that `gqlt serve` listens. The tests use a free port in its place. */
const DOCUMENTED_HOST = '127.0.0.1:4000';

/** In an `sh` block, a command that needs the reader's server, or never ends, only has its arguments checked. */
const NEEDS_MORE = /https?:\/\/|\$\w|--watch|^gqlt (?:serve|run)\b/;

function blocksOf(page, language) {
  const blocks = readIn(PROJECT_ROOT, page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'));
  return [...blocks].map(([, text]) => text);
}

/** The example project as a repository, with gqlt installed in it and the library page's program saved. */
function exampleProject() {
  const cwd = folderWith({ '.gitignore': 'node_modules' });
  cpSync(join(PROJECT_ROOT, 'examples/library'), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(PROJECT_ROOT, join(cwd, 'node_modules/gqlt'));
  symlinkSync(LAUNCHER, join(cwd, 'node_modules/.bin/gqlt'));
  writeFiles(cwd, { 'check.mjs': blocksOf('docs/library.md', 'js')[0] });
  git(cwd, 'init', '--initial-branch=main');
  git(cwd, 'add', '--all');
  git(cwd, 'commit', '--message=First');
  return cwd;
}

/** A reader's terminal in the example project. Like a shell, it remembers the last exit status. */
function openTerminal() {
  const cwd = exampleProject();
  const env = plainEnvironment({ PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}` });
  let host = '';
  let status = 0;

  /** The server stays up for the rest of the page, as in a second terminal. */
  async function serve(line) {
    const { seen } = startGqlt([...wordsOf(line).slice(1), '--port', '0'], { cwd });
    await eventually(() => expect(seen.stdout && seen.stderr, seen.stderr).toMatch(/\n$/));
    host = new URL(seen.stdout).host;
    return seen.stdout + seen.stderr;
  }

  async function runToEnd(line) {
    if (line.includes(DOCUMENTED_HOST)) expect(host, `no \`gqlt serve\` comes before: ${line}`).not.toBe('');
    const script = `exec 2>&1 </dev/null; (exit ${status}); ${line.replaceAll(DOCUMENTED_HOST, host)}`;
    const result = await promisify(execFile)('sh', ['-c', script], { cwd, env }).catch((failure) => failure);
    status = result.code ?? 0;
    expect(status, `${line}\n${result.stdout}`).toBeOneOf([0, 1]);
    return result.stdout;
  }

  return async (line) => {
    const output = await (line.startsWith('gqlt serve') ? serve(line) : runToEnd(line));
    return host ? output.replaceAll(host, DOCUMENTED_HOST) : output;
  };
}

async function expectToParse(line) {
  const name = Object.keys(COMMANDS).find((each) => line.startsWith(`gqlt ${each} `));
  const { default: command } = await COMMANDS[name]();
  expect(() => parseArguments(command, wordsOf(line.slice(`gqlt ${name}`.length))), line).not.toThrow();
}

async function runShellBlock(run, block) {
  const lines = block.replaceAll('\\\n', ' ').split('\n');
  for (const line of lines.filter((each) => each.startsWith('gqlt '))) {
    await (NEEDS_MORE.test(line) ? expectToParse(line) : run(line));
  }
}

/** A `console` block's commands, each followed by what it prints now. */
async function replay(run, block) {
  let transcript = '';
  for (const [, line] of block.matchAll(/^\$ (.*)$/gm)) transcript += `$ ${line}\n${await run(line)}`;
  return transcript;
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page) {
  const headings = [...readIn(PROJECT_ROOT, page).matchAll(/^#+ (.*)$/gm)];
  return headings.map(([, text]) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const links = readIn(PROJECT_ROOT, page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g);
  const broken = [...links].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(PROJECT_ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

const PAGES_WITH_COMMANDS = PAGES.filter((page) => /^(?:gqlt |```console)/m.test(readIn(PROJECT_ROOT, page)));

// Each page is its own snapshot, so `npm test -- test/docs.test.ts --update` refreshes its `console` blocks.
test.each(PAGES_WITH_COMMANDS)('the commands in %s run, and print what it shows', async (page) => {
  const run = openTerminal();
  let refreshed = '';
  for (const part of readIn(PROJECT_ROOT, page).split(/(^```(?:sh|console)\n.*?^```)/ms)) {
    if (part.startsWith('```sh\n')) await runShellBlock(run, part);
    refreshed += part.startsWith('```console\n') ? `\`\`\`console\n${await replay(run, part)}\`\`\`` : part;
  }
  await expect(refreshed).toMatchFileSnapshot(join(PROJECT_ROOT, page));
});
