import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith, git, PROJECT_ROOT, readIn, writeFiles } from './support/folder.js';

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

/** Calls each main function, and prints all that it answers. */
const SURVEY = `
import * as gqlt from 'gqlt';

const schema = 'schema.graphql';
const server = await gqlt.serve(schema, { port: 0 });
const answers = {
  diff: await gqlt.diff(schema, 'schema-next.graphql', { documents: 'src' }),
  validate: await gqlt.validate('src', { schema: 'schema-next.graphql' }),
  variables: await gqlt.validate('find.graphql', { schema, variables: 'unfit.json' }),
  coverage: await gqlt.coverage('src', { schema }),
  stitch: await gqlt.stitch('schema'),
  hash: await gqlt.hash(schema),
  introspect: await gqlt.introspect(server.url),
  possibleTypes: await gqlt.possibleTypes(schema),
  codegen: await gqlt.codegen('ts', 'src', { schema }),
  cacheLint: await gqlt.cacheLint('apollo', { schema: 'apollo/schema.graphql' }),
  types: Object.keys((await gqlt.loadSchema(schema)).getTypeMap()).sort(),
};
await server.close();
console.log(JSON.stringify(answers));
`;

/** A copy of the example, with this package installed beside the given dependencies. */
async function appWith(specifier, dependencies = {}) {
  const app = folderWith({ 'package.json': JSON.stringify({ type: 'module', dependencies }) });
  cpSync(join(PROJECT_ROOT, 'examples/library'), app, { recursive: true });
  await run(app, 'npm', 'install', ...NPM_FLAGS, specifier);
  writeFiles(app, {
    'survey.js': SURVEY,
    'unfit.json': '{ "id": true }',
    'find.graphql': 'query Find($id: ID!) { book(id: $id) { title } }',
  });
  return app;
}

const survey = async (app) => JSON.parse(await run(app, process.execPath, 'survey.js'));

async function expectToDiff(app) {
  const diff = run(app, join(app, 'node_modules/.bin/gqlt'), 'diff', 'schema.graphql', 'schema-next.graphql');
  await expect(diff).rejects.toMatchObject({ code: 1, stdout: expect.stringContaining('Book.isbn') });
}

/** A package is bundled if the source imports it and the built files do not. */
function expectLicencesOfBundled(app) {
  const textOf = (folder, ending) =>
    readdirSync(folder, { recursive: true })
      .filter((path) => path.endsWith(ending))
      .map((path) => readIn(folder, path))
      .join('\n')
      // Built code has no imports of types, except in the text that codegen prints.
      .replace(/import type \{[^}]*\} from '[^']*'/g, '');
  const packagesIn = (text) =>
    new Set(
      [...text.matchAll(/(?:from ?|(?:import|require)\()['"]((?:@[\w-]+\/)?\w[\w-]*)['"/]/g)].map(
        ([, name]) => name,
      ),
    );

  const built = join(app, 'node_modules/gqlt/dist');
  const leftOut = packagesIn(textOf(join(built, 'cli'), '.cjs'));
  const inCli = [...packagesIn(textOf(join(PROJECT_ROOT, 'src'), '.ts'))].filter(
    (name) => !leftOut.has(name) && existsSync(join(PROJECT_ROOT, 'node_modules', name)),
  );
  expect(inCli).toContain('graphql');
  for (const [part, names] of Object.entries({
    cli: inCli,
    lib: ['graphql-ws', '@theguild/federation-composition'],
  })) {
    for (const name of names) {
      const folder = join(PROJECT_ROOT, 'node_modules', name);
      const licence = readdirSync(folder).find((file) => /^licen[sc]e/i.test(file));
      expect(readIn(built, `${part}/LICENSES.txt`)).toContain(
        `# ${name}\n\n${readIn(folder, licence).trim()}`,
      );
    }
  }
}

async function expectToWork(app) {
  await expectToDiff(app);
  expectLicencesOfBundled(app);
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

test('a fresh clone runs the demo, and its tarball works beside graphql 15, 16, 17 or none', {
  timeout: INSTALL_TIMEOUT_MS,
}, async () => {
  const clone = freshCopy();
  const demo = await run(clone, 'npm', 'run', 'demo');
  for (const name of ['stitch', 'validate', 'possible-types', 'introspect', 'diff'])
    expect(demo).toContain(`$ gqlt ${name}`);
  expect(demo).toContain('Book.isbn');

  const tarball = join(clone, (await run(clone, 'npm', 'pack', '--silent')).trim());
  await expectToWork(await appWith(tarball));

  // 15.8 is older than graphql-ws allows.
  const [on15, on16, on17] = await Promise.all(
    ['15.8.0', '16', '17'].map((graphql) => appWith(tarball, { graphql })),
  );
  for (const app of [on15, on16, on17]) await expectToDiff(app);
  await expect(survey(on15)).rejects.toThrow(
    "gqlt's library needs graphql 16.11 or later, and this project has 15.8.0.",
  );

  const answers = await survey(on16);
  expect(answers.variables.findings).toMatchObject([{ severity: 'error' }]);
  expect(await survey(on17)).toEqual(answers);
});

test('it installs from a git URL', { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const repository = freshCopy();
  git(repository, 'init');
  git(repository, 'add', '--all');
  git(repository, 'commit', '--message=First');
  await expectToWork(await appWith(`git+${pathToFileURL(repository)}`));
});
