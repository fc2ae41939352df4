import { describe, expect, it } from 'vitest';
import { gqlt } from '../support/cli.js';
import { readIn, writeFiles } from '../support/folder.js';
import { filesOf, project, sha256 } from './support/manifest.js';

describe('gqlt codegen manifest', () => {
  const files = filesOf([
    'query B { failing }',
    'query A { search { __typename } }',
    'query C { seen @client }',
  ]);

  it('writes both formats among the documents, again and again, and checks them', async () => {
    const cwd = project(files);
    for (const line of ['-o src/apollo.json', '-o src/map.json --format map'].flatMap((each) => [
      each,
      each,
    ])) {
      const { status, stderr } = await gqlt(['codegen', 'manifest', ...line.split(' ')], { cwd });
      expect(status, stderr).toBe(0);
      expect(stderr).toContain('C sends nothing to the server');
      writeFiles(cwd, { 'src/more.graphql': `query More { a${line.length}: failing }` });
    }
    const manifest = JSON.parse(readIn(cwd, 'src/apollo.json'));
    expect(manifest).toMatchObject({ format: 'apollo-persisted-query-manifest', version: 1 });
    const body = 'query B {\n  failing\n}';
    expect(manifest.operations[1]).toEqual({ id: sha256(body), name: 'B', type: 'query', body });
    expect(JSON.parse(readIn(cwd, 'src/map.json'))[sha256(body)]).toBe(body);
    const check = (line) => gqlt(`codegen manifest --check ${line}`.split(' '), { cwd });
    expect(await check('-o src/map.json --format map')).toMatchObject({ status: 0 });
    expect(await check('-o src/apollo.json')).toMatchObject({ status: 1 });
  });

  it('says so when it has to guess the client', async () => {
    const cwd = project(filesOf(['query A { node(id: 1) { id } }']), {});
    const guessed = await gqlt(['codegen', 'manifest'], { cwd });
    expect(guessed.stderr).toContain('[assumed-sender]');
    expect(guessed.stdout).toContain('__typename');
    const plain = await gqlt(['codegen', 'manifest', '--client', 'plain'], { cwd });
    expect(plain).toMatchObject({ status: 0, stdout: expect.not.stringContaining('__typename') });
    expect(plain.stderr).not.toContain('assumed-sender');
  });

  it.for([
    ['{ failing }', {}, [], 1, 'has no name'],
    ['query A { wings }', {}, [], 1, 'wings'],
    ['query A { failing }', { 'react-relay': '^20' }, [], 2, 'compiler of relay'],
    ['query A { failing }', {}, ['--scalar', 'Date=string'], 2, 'not for manifest'],
  ] as const)('refuses %s with %j %j', async ([text, dependencies, args, status, words]) => {
    const result = await gqlt(['codegen', 'manifest', ...args], {
      cwd: project(filesOf([text]), dependencies),
    });
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
  });
});
