import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { folderWith, PROJECT_ROOT } from '../../support/folder.js';
import { answer } from './server.js';

const DEBIAN_CRATES = '/usr/share/cargo/registry';

/** Only to catch a hang. The first run also builds serde. */
export const COMPILER_TIMEOUT = 600_000;

const succeeds = (program, args, input = '') => spawnSync(program, args, { input }).status === 0;

const hasHeader = (header) =>
  succeeds('g++', ['-std=c++17', '-xc++', '-E', '-o', '/dev/null', '-'], `#include <${header}>`);

const hasCrate = (name) =>
  existsSync(DEBIAN_CRATES) && readdirSync(DEBIAN_CRATES).some((each) => each.startsWith(`${name}-1.`));

const TOOLS = {
  cpp: ['g++ and nlohmann-json3-dev', () => hasHeader('nlohmann/json_fwd.hpp')],
  absl: ['g++ and libabsl-dev', () => hasHeader('absl/base/config.h')],
  rust: [
    'cargo, librust-serde-dev, librust-serde-derive-dev and librust-serde-json-dev',
    () => succeeds('cargo', ['--version']) && ['serde', 'serde_derive', 'serde_json'].every(hasCrate),
  ],
};

/** Skips the test where a tool is missing, or fails it if REQUIRE_ALL_TOOLS is 1. */
export function need(context, ...tools) {
  for (const [names, isThere] of tools.map((tool) => TOOLS[tool])) {
    if (isThere()) continue;
    if (process.env.REQUIRE_ALL_TOOLS === '1') throw new Error(`This test needs ${names}.`);
    process.stderr.write(`Skipped "${context.task.name}": it needs ${names}.\n`);
    context.skip(`needs ${names}`);
  }
}

/** Runs a program that must succeed and print no warning, and returns its standard output. */
export function run(program, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  if (error) throw error;
  expect(`${status === 0 ? '' : stdout}${stderr}`.slice(0, 6000)).toBe('');
  expect(status).toBe(0);
  return stdout;
}

export const STRICT_CPP = ['-std=c++17', '-Wall', '-Wextra', '-Wpedantic', '-Werror'];

/** Builds `main.cpp`, and returns the program's path. */
export function buildCpp(files, flags = []) {
  const cwd = folderWith(files);
  run('g++', [...STRICT_CPP, 'main.cpp', '-o', 'main', ...flags], { cwd });
  return join(cwd, 'main');
}

export function checkCpp(files, flags = []) {
  run('g++', [...STRICT_CPP, '-fsyntax-only', ...flags, 'main.cpp'], { cwd: folderWith(files) });
}

/** serde is compiled once and kept, as it takes longer than all the tests. */
const CARGO_TARGET = join(PROJECT_ROOT, 'node_modules/.cache/gqlt-cargo');

/** Runs cargo offline on a crate with these files, and returns the path that its program has. */
export function cargo(name, args, files, moreDependencies = '') {
  const cwd = folderWith({
    'Cargo.toml': `
      [package]
      name = "${name}"
      version = "0.0.0"
      edition = "2021"
      [dependencies]
      serde = { version = "1", features = ["derive"] }
      serde_json = "1"
      ${moreDependencies}
      [profile.dev]
      debug = false
      incremental = false`,
    '.cargo/config.toml': `
      [source.crates-io]
      replace-with = "debian"
      [source.debian]
      directory = "${DEBIAN_CRATES}"`,
    ...files,
  });
  const env = { ...process.env, CARGO_TARGET_DIR: CARGO_TARGET };
  const stdout = run('cargo', [...args, '--offline', '--quiet', '--jobs=1'], { cwd, env });
  return { program: join(CARGO_TARGET, 'debug', name), stdout };
}

/** An app with a bundler, on Apollo Client 3, which is the one that generated hooks are for. */
const FOR_BUNDLER = {
  module: 'preserve',
  noEmit: true,
  jsx: 'react-jsx',
  exactOptionalPropertyTypes: false,
  paths: {
    '@apollo/client': ['./node_modules/apollo-client-3'],
    '@apollo/client/*': ['./node_modules/apollo-client-3/*'],
  },
};

/** Type-checks the files strictly, and returns their folder. */
export function checkTypeScript(files, { forBundler = false } = {}) {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    outDir: 'out',
    ...(forBundler ? FOR_BUNDLER : {}),
  };
  const cwd = folderWith({
    'package.json': '{"type": "module"}',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...files,
  });
  symlinkSync(join(PROJECT_ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  run(process.execPath, [join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc')], { cwd });
  return cwd;
}

/** A program prints a request to a line, and then reads graphql-js's replies and checks them. Returns the requests. */
export async function converse(program) {
  const requests = run(program, ['requests'])
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const replies = await Promise.all(requests.map(answer));
  const input = replies.map((reply) => `${JSON.stringify(reply)}\n`).join('');
  expect(run(program, ['replies'], { input })).toBe('checked\n');
  return requests;
}
