import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { VERSION } from '../src/core/version.js';
import { PROJECT_ROOT } from './support/folder.js';

const JOBS = ['diff', 'stitch', 'lint', 'coverage', 'hash', 'cache', 'codegen', 'mock'];

/** From the top down. A layer may import those below it, and never one beside it. */
const LAYERS = [
  ['commands'],
  ['cli', 'index.ts'],
  ['report', 'api'],
  ['project'],
  ['load'],
  ['remote'],
  JOBS,
  ['validation'],
  ['documents'],
  ['federation'],
  ['javascript'],
  ['schema'],
  ['core'],
];

const PURE = [...JOBS, 'validation', 'documents', 'federation', 'javascript', 'schema', 'core', 'report'];
const INPUT_AND_OUTPUT = /^(?:node:(?:fs|net|tls|https?|child_process|tty|process|os)|undici|ws|ora|jiti)\b/;

const partOf = (path) =>
  path
    .replace(/^src\//, '')
    .replace(/\.js$/, '.ts')
    .split('/')[0];
const depthOf = (part) => LAYERS.findIndex((layer) => layer.includes(part));

const files = ['src', 'commands'].flatMap((folder) =>
  readdirSync(join(PROJECT_ROOT, folder), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => posix.join(folder, path.replaceAll('\\', '/'))),
);

const imports = files.flatMap((file) => {
  const text = readFileSync(join(PROJECT_ROOT, file), 'utf8');
  const found = [...text.matchAll(/^(?:import|export|\}) (?:.* )?from '([^']+)';$|\bimport\('([^']+)'\)/gm)];
  return found.map(([, eager, late]) => ({ file, target: eager ?? late }));
});

test('every source file belongs to a layer', () => {
  expect(files.filter((file) => depthOf(partOf(file)) < 0)).toEqual([]);
});

test('imports point down', () => {
  const crossing = imports
    .filter(({ target }) => target.startsWith('.'))
    .map(({ file, target }) => ({
      file,
      from: partOf(file),
      to: partOf(posix.join(posix.dirname(file), target)),
    }))
    .filter(({ from, to }) => from !== to);

  expect(crossing.length).toBeGreaterThan(0);
  expect(crossing.filter(({ from, to }) => depthOf(to) <= depthOf(from))).toEqual([]);
});

test('the jobs and the layers under them touch no file, network or terminal', () => {
  expect(
    imports.filter(({ file, target }) => PURE.includes(partOf(file)) && INPUT_AND_OUTPUT.test(target)),
  ).toEqual([]);
});

test('only one folder imports what graphql-js does not make public', () => {
  const inner = imports.filter(({ target }) => target.startsWith('graphql/'));
  expect(inner.length).toBeGreaterThan(0);
  expect(inner.filter(({ file }) => !file.startsWith('src/core/graphql-js/'))).toEqual([]);
});

test('no files import each other in a cycle, even for types alone', () => {
  const targets = new Map(files.map((file) => [file, []]));
  for (const { file, target } of imports.filter((each) => each.target.startsWith('.'))) {
    targets.get(file).push(posix.join(posix.dirname(file), target).replace(/\.js$/, '.ts'));
  }

  const cycles = [];
  const finished = new Set();
  const follow = (file, path) => {
    if (finished.has(file)) return;
    if (path.includes(file)) return void cycles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    for (const target of targets.get(file)) follow(target, [...path, file]);
    finished.add(file);
  };
  for (const file of files) follow(file, []);
  expect(cycles).toEqual([]);
});

test('the version is that of package.json', () => {
  expect(VERSION).toBe(JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8')).version);
});
