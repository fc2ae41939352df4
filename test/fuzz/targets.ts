// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples are scripts and configs
import { parseCacheFile } from '../../src/cache/file/format.js';
import { compose, diff, GqltError, lint, loadSchema, validate } from '../../src/index.js';
import { readSupergraphConfig } from '../../src/load/federation/config.js';
import { namedFile } from '../../src/load/files/input-file.js';
import { readHeaders } from '../../src/load/headers.js';
import { Workspace } from '../../src/load/workspace.js';
import { findGraphqlConfig } from '../../src/project/graphql-config/find.js';
import { readNamedToolConfig } from '../../src/project/tools/index.js';
import { writeFiles } from '../support/folder.js';
import { seededRandom } from '../support/random.js';
import { bytesOf, mutate } from './text.js';

/** What the repository that the targets run in must hold. */
export const FILES = {
  'schema.graphql': 'type Query { a: Int }',
  'fuzzed-old.graphql': 'type Query { a: Int! b: Int }',
  'src/a.graphql': 'query A { a }',
  'src/parts/f.graphql': 'fragment F on Query { a }',
  [`src/${'a'.repeat(60)}.graphql`]: 'query B { a }',
};

const words = (text) => text.split(' ');
const PATHS = words(
  'src src/a.graphql schema.graphql src/**/*.graphql src/{a,parts/f}.graphql {./src,./b}/* src/+(a|b).* git:main:src git:main...HEAD:src git:main:s*.graphql git:HEAD@{0}:schema.graphql',
);
const PATH_PIECES = words(
  '* ** *a / ./ ? { } , {a,b} {./a,./b} {1..9} [ ] [^ [[:alpha:]] ( ) +( *( !( @( *(a) | ! : git: @{ ~ ^ - . a $ +',
);

/** Names that could reach a server, standard input or a file outside the repository are not tried. */
const leavesRepository = (name) => /(?:https?|wss?):|^-$|(?:^|[{,}:!(|])[\\/]|(?<!\d)\.\./i.test(name);

const check = (cwd, paths, options = {}) => validate(paths, { schema: 'schema.graphql', cwd, ...options });

const named = (run) => ({
  samples: PATHS,
  pieces: PATH_PIECES,
  run: (cwd, name) => (leavesRepository(name) ? undefined : run(cwd, name)),
});

const inFile = (path, samples, pieces, run = check) => ({
  samples,
  pieces: words(pieces),
  run(cwd, text, random) {
    writeFiles(cwd, { [path]: bytesOf(random, text) });
    return run(cwd, path);
  },
});

/** The sources that a config names are not loaded, since they may be URLs. */
async function readConfig(cwd, config) {
  const found = await findGraphqlConfig(new Workspace({ cwd, config, env: { SET: 'src' } }));
  return found?.projects.map((each) => [
    each.schema(),
    each.documents(),
    each.exclude(),
    each.endpoint(),
    each.settings(),
  ]);
}

const fileAt = (cwd, path) => namedFile(new Workspace({ cwd, env: { SET: 'src' } }), path);

async function readOtherConfig(cwd, path) {
  const found = await readNamedToolConfig(fileAt(cwd, path));
  return found?.projects.map((each) => [each.schema(), each.documents(), each.exclude(), each.settings()]);
}

const SCRIPT =
  'import { gql as g } from "x"; import { F } from "./f";\nconst q = gql<T>/* c */`query Q { a } ${F}`; graphql(/* GraphQL */ "{ a }");';
const SCRIPT_PIECES =
  '<script <script> </script> <!-- --> ---\n > < ` ${ } gql gql` gql( /* */ // \\u{ #graphql import as ( [ {';
const CONFIG_PIECES =
  '${ ${SET} ${A: } { [ ] : , - # // /* &a *a <<: !! | > ? = . null 1 projects extensions gqlt headers schema toString';
const SETTINGS =
  '{ "gqlt": { "tags": ["g"], "accept": "a.json" }, "endpoints": { "default": { "url": "u", "headers": { "A": "b" } } } }';

export const TARGETS = {
  'schema names': named((cwd, name) => loadSchema(name, { cwd })),
  'document names': named((cwd, name) => check(cwd, name)),
  'ignored globs': named((cwd, name) => check(cwd, 'src', { ignore: [name] })),
  tags: {
    samples: ['g', 'a.b'],
    pieces: PATH_PIECES,
    run(cwd, tag) {
      writeFiles(cwd, { 'fuzzed/tags.ts': SCRIPT });
      return check(cwd, 'fuzzed/tags.ts', { tags: [tag] });
    },
  },
  '.gitignore': inFile(
    'fuzzed/ignoring/.gitignore',
    ['*.log\n!a/**/b\n/[a-c]?/\n'],
    PATH_PIECES.join(' '),
    (cwd) => {
      writeFiles(cwd, { [`fuzzed/ignoring/${'a'.repeat(60)}.graphql`]: '{ a }' });
      return check(cwd, 'fuzzed/ignoring');
    },
  ),
  '#import lines': inFile(
    'fuzzed/imports.graphql',
    ['#import "../src/parts/f.graphql"\n{ ...F }', "# import F, * from 'src/parts/f'\n{ ...F }"],
    '#import # import from * , """ / ./ a @ F \n#import"a"',
  ),
  'request logs': inFile(
    'fuzzed/log.jsonl',
    [
      '{"query": "query A { ...F } fragment F on Query { a }", "count": 2, "operationName": "A"}\n[{"query": "{ a }"}]\r\n',
    ],
    '{ } [ ] " : , \n \r \\n \\u0 "query" "count" "operationName" null -1 1e400 "7" ...F fragment on @a $a __proto__',
    (cwd, documents) => diff('fuzzed-old.graphql', 'schema.graphql', { cwd, documents }),
  ),
  'JSON in a glob': inFile(
    'fuzzed/saved/a.json',
    ['{"a1": "query A { a }"}', '[{"query": "{ a { b } }"}]'],
    '{ } [ ] " : , \\n query fragment null',
    (cwd) => check(cwd, ['src', 'fuzzed/saved/*.json']),
  ),
  scripts: inFile('fuzzed/a.tsx', [SCRIPT], SCRIPT_PIECES),
  'script blocks': inFile(
    'fuzzed/a.astro',
    [`---\n${SCRIPT}\n---\n<!-- a --><script lang="ts">${SCRIPT}</script>`],
    SCRIPT_PIECES,
  ),
  'JSON configs': inFile(
    'fuzzed/config.json',
    [`{ "projects": { "a": { "schema": ["\${SET}/a"], "extensions": ${SETTINGS} } } }`],
    CONFIG_PIECES,
    readConfig,
  ),
  'YAML configs': inFile(
    'fuzzed/.graphqlrc',
    [
      `schema: &a\n  - \${A:"b"}:\n      headers: { A: \${SET} }\ndocuments: *a\nextensions: ${SETTINGS}\n`,
      `{ // a\n "schema": "a", "extensions": ${SETTINGS} }`,
    ],
    CONFIG_PIECES,
    readConfig,
  ),
  'TOML configs': inFile(
    'fuzzed/config.toml',
    ['schema = ["a"]\n[extensions.gqlt]\ntags = "g"\n'],
    CONFIG_PIECES,
    readConfig,
  ),
  '.env files': inFile(
    'fuzzed/env/.env',
    ['# a\nexport A="b\nc"\nB=\'${A}\' # d\n'],
    '= # export ` ${ } A \n',
    (cwd) => {
      writeFiles(cwd, { 'fuzzed/env/.graphqlrc': 'schema: ${A:a}\ndocuments: ${B:b}' });
      return readConfig(cwd, 'fuzzed/env/.graphqlrc');
    },
  ),
  "the generator's YAML": inFile(
    'fuzzed/codegen.yml',
    [
      'schema: [a, { "${SET}": { headers: { A: b } } }]\ngenerates:\n  a.ts: { documents: src, plugins: [typescript] }',
    ],
    `${CONFIG_PIECES} generates documents preset config plugins`,
    readOtherConfig,
  ),
  "the generator's scripts": inFile(
    'fuzzed/codegen.ts',
    [
      'const a = { documents: [`${process.env.SET}/*`] };\nexport default { schema: "a", ...a, generates: { "b/": { preset: "client" } } };',
    ],
    '{ } [ ] ( ) , : ... a a.a ${ ` ?? + null 1 => const schema generates documents',
    readOtherConfig,
  ),
  "Relay's config": inFile(
    'fuzzed/relay.config.json',
    [
      '{ "src": "src", "schema": "a", "excludes": ["b"], "schemaExtensions": ["c"] }',
      '{ "root": ".", "sources": { "src": "a" }, "projects": { "a": { "schema": "a" } } }',
    ],
    '{ } [ ] : , null 1 "a" "src": "projects": "sources": "schemaDir":',
    readOtherConfig,
  ),
  "gql.tada's config": inFile(
    'fuzzed/tsconfig.json',
    ['{ // a\n"compilerOptions": { "plugins": [{ "name": "gql.tada/ts-plugin", "schema": "a" }] } }'],
    '{ } [ ] : , /* null 1 "extends":"./tsconfig.json", "schemas": "url":',
    readOtherConfig,
  ),
  'supergraph.yaml': inFile(
    'fuzzed/supergraph.yaml',
    [
      'subgraphs:\n  a: &a\n    routing_url: u\n    schema:\n      sdl: |\n        type Query { a: Int }\n  b: { schema: { subgraph_url: u, introspection_headers: { A: b } } }',
    ],
    `${CONFIG_PIECES} subgraphs sdl file`,
    (cwd, path) => readSupergraphConfig(fileAt(cwd, path).readText()),
  ),
  subgraphs: inFile(
    'fuzzed/subgraph.graphql',
    [
      'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", { name: "@tag", as: "@t" }])' +
        '\ntype Query { a: A } type A @key(fields: "id b { id }") { id: ID! b: A @t(name: "x") }',
    ],
    '{ } [ ] ( ) @key @external @key(fields:1) id ... on A null , v9 as:',
    (cwd, path) => compose([`a=${path}`], { cwd }),
  ),
  'suppression comments': inFile(
    'fuzzed/suppressed.graphql',
    ['# gqlt-disable-file a, b -- c\n# gqlt-disable-next-line unknown-field\nquery A { b }'],
    '# gqlt-disable -file -next-line -- , """ \n { }',
    (cwd, path) => lint(path, { cwd, schema: 'schema.graphql' }),
  ),
  selectors: {
    samples: ['FieldDefinition[parent.name.value=Query], [name.value!=/^a/]'],
    pieces: words('[ ] . = != , / ( + parent gqlType 0 Argument'),
    run: (cwd, selector) =>
      lint('schema.graphql', {
        cwd,
        rules: { 'require-description': ['error', { ignoredSelectors: [selector] }] },
      }),
  },
  'cache files': inFile(
    'fuzzed/cache.json',
    ['{ "ROOT_QUERY": { "a({\\"b\\":1})": { "__ref": "A:1" } }, "A:1": { "id": 1e400 } }'],
    '{ } [ ] : , null 1 "__META": "__ref"',
    (cwd, path) => parseCacheFile(fileAt(cwd, path).readText()),
  ),
  headers: {
    samples: ['Authorization: Bearer a', 'a=b', '@schema.graphql'],
    pieces: words(': = @ a , ; -'),
    run: (cwd, text) => (/^@[\\/]/.test(text) ? undefined : readHeaders([text], new Workspace({ cwd }))),
  },
  'header files': inFile('fuzzed/headers.txt', ['# a\nA: b\nCookie=c\n'], ': = # a', (cwd, path) =>
    readHeaders([`@${path}`], new Workspace({ cwd })),
  ),
};

export function inputOf(name, seed) {
  const { samples, pieces } = TARGETS[name];
  return mutate(seededRandom(seed), samples, pieces);
}

/** Gives a target the input of one seed, and says how it ended. Anything but a `GqltError` is thrown. */
export async function tryInput(name, seed, cwd) {
  try {
    const result = await TARGETS[name].run(cwd, inputOf(name, seed), seededRandom(-seed));
    return result === undefined ? 'not tried' : 'result';
  } catch (error) {
    if (error instanceof GqltError) return 'refused';
    throw new Error(`Seed ${seed} of ${name}: ${String(error).slice(0, 200)}`, { cause: error });
  }
}
