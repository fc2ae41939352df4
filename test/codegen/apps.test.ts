import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { serve } from '../../src/index.js';
import { gqlt } from '../support/cli.js';
import { folderWith, readIn } from '../support/folder.js';
import { dependenciesOf } from './support/judge.js';
import { moduleOf } from './support/modules.js';
import { FIXTURES, fixture } from './support/server.js';
import { COMPILER_TIMEOUT, checkTypeScript } from './support/tools.js';

const RESOLVERS = `
  const rex = { __typename: 'Pet', id: 'p1', name: 'Rex', color: 'DARK_RED', born: '2020-02-29', keeper: { name: 'Ada' } };
  export default {
    Query: { pet: () => rex, search: () => [rex], echo: (_, given) => JSON.stringify(given) },
    Mutation: { rename: (_, { name }) => Object.assign(rex, { name }) },
  };`;

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) =>
    each.isFile(),
  );
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name).slice(folder.length + 1));
  return Object.fromEntries(paths.map((path) => [path, readIn(folder, path)]));
}

/** Generates an app's code, compiles the app, and runs it against `gqlt serve`. */
async function runApp(name, major, { onTestFinished }) {
  const cwd = folderWith({
    ...filesIn(join(FIXTURES, 'apps', name)),
    'package.json': JSON.stringify({ devDependencies: dependenciesOf(major) }),
    'schema.graphql': fixture('schema.graphql'),
    'resolvers.mjs': RESOLVERS,
  });
  const { status, stderr } = await gqlt(['codegen'], { cwd });
  expect(status, stderr).toBe(0);
  const { 'codegen.ts': _, ...files } = filesIn(cwd);
  checkTypeScript(files, { forBundler: true });

  const server = await serve('schema.graphql', { cwd, port: 0, resolvers: 'resolvers.mjs' });
  onTestFinished(() => server.close());
  const aliases = {
    '@apollo/client': 'apollo-client-3',
    '@apollo/client/react/ssr': 'apollo-client-3/react/ssr',
  };
  return { cwd, result: await moduleOf(cwd, 'app.tsx', aliases).run(server.url) };
}

describe('an app that was written for GraphQL Code Generator', { timeout: COMPILER_TIMEOUT }, () => {
  it.for([4, 7])('runs on the client preset of version %i', async (major, context) => {
    const { cwd, result } = await runApp('preset', major, context);
    expect(result).toMatchObject({
      page: '<p>Rex, born 2020-02-29, lives with Ada</p>',
      story: '<p>Tom, born null, lives with Bo</p>',
      note: 'a "quote" and a `tick`',
      ready: [false, true],
      renamed: { data: { rename: { name: 'Max' } } },
    });
    expect(JSON.parse(readIn(cwd, 'text/persisted-documents.json'))[result.hash]).toMatch(/^mutation Rename/);
  });

  it('runs on hooks', async (context) => {
    expect((await runApp('hooks', 4, context)).result).toEqual({
      before: '<p>p1 Rex</p>',
      after: '<p>p1 Max</p>',
      cached: { __typename: 'Pet', id: 'p1' },
      refetched: 1,
    });
  });
});
