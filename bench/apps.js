// The rows on real schemas and apps, which are not in this repository. docs/performance.md says where to get them.
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { buildSchema } from 'graphql';
import { generateSmallDocuments, PLANTED_FIELD } from './operations.js';
import {
  findsBreaks,
  findsMistake,
  GRAPHOX,
  gqlt,
  graphqlCodegen,
  here,
  inspector,
  script,
} from './programs.js';

const DASHBOARD_GLOBS = [
  'src/**/queries.ts',
  'src/**/mutations.ts',
  'src/**/fragments/*.ts',
  'src/**/fragments.ts',
  'src/searches/*.ts',
];

/** Graphox reads its config from the working folder, so each way to run it has a copy of the app. */
function prepareDashboard(folder, include) {
  const planted = `\nexport const planted = gql\`query Planted { ${PLANTED_FIELD} }\`;\n`;
  appendFileSync(join(folder, 'src/orders/queries.ts'), planted);
  const project = { schema: 'schema-main.graphql', include, exclude: ['**/*.staging.ts'] };
  writeFileSync(join(folder, 'graphox.yaml'), JSON.stringify({ projects: [project] }));
}

function prepareSaleor(folder) {
  const schema = buildSchema(readFileSync(join(folder, 'schema-3.23.0.graphql'), 'utf8'));
  mkdirSync(join(folder, 'documents'));
  for (const [index, document] of generateSmallDocuments(schema, 1000).entries()) {
    writeFileSync(join(folder, `documents/${index}.graphql`), document);
  }
}

/** Each tool writes its own folder. The versions in `package.json` tell gqlt whose output to match. */
function prepareSpruce(folder) {
  const source = 'ui/apps/spruce/src/gql';
  const schema = ['schema-2026-04/**/*.graphql', `${source}/client/schema.graphql`];
  const documents = `${source}/{queries,mutations,fragments}/**/*.graphql`;
  for (const side of ['ours', 'theirs']) {
    const generates = { [`${side}/`]: { preset: 'client' } };
    writeFileSync(join(folder, `${side}.json`), JSON.stringify({ schema, documents, generates }));
  }
  cpSync(here('package.json'), join(folder, 'package.json'));
  symlinkSync(here('node_modules'), join(folder, 'node_modules'), 'junction');
}

/** By the name that a row gives as its `app`: the user's folder that is copied, and what is added to the copy. */
const APPS = {
  saleor: { from: 'saleor', prepare: prepareSaleor },
  'dashboard-src': {
    from: 'saleor-dashboard',
    prepare: (folder) => prepareDashboard(folder, ['src/**/*.{ts,tsx}']),
  },
  dashboard: { from: 'saleor-dashboard', prepare: (folder) => prepareDashboard(folder, DASHBOARD_GLOBS) },
  civic: { from: 'civic' },
  spruce: { from: 'evergreen', prepare: prepareSpruce },
  subgraphs: { from: 'subgraphs' },
};

/** The copy of an app in the benchmark's folder, or nothing if the user has not supplied it. */
export function copyOfApp(name, supplied, benchFolder) {
  const { from, prepare } = APPS[name];
  const copy = join(benchFolder, 'apps', name);
  if (existsSync(copy)) return copy;
  if (supplied === undefined || !existsSync(join(supplied, from))) return undefined;
  const filter = (path) => !['node_modules', '.git'].includes(basename(path));
  cpSync(join(supplied, from), copy, { recursive: true, dereference: true, filter });
  // The copy of a folder that is read-only is so too.
  for (const path of ['.', ...readdirSync(copy, { recursive: true })]) chmodSync(join(copy, path), 0o755);
  prepare?.(copy);
  return copy;
}

export const lackOf = (name) => `skipped: --apps has no folder ${APPS[name].from}`;

export const APP_COMPARISONS = [
  {
    work: 'diff, Saleor 3.20 to 3.23',
    app: 'saleor',
    ours: findsBreaks(gqlt('diff schema-3.20.0.graphql schema-3.23.0.graphql')),
    peer: 'GraphQL Inspector',
    theirs: findsBreaks(inspector('diff schema-3.20.0.graphql schema-3.23.0.graphql')),
    target: { speed: 5, lessMemory: true },
  },
  {
    work: "validate, 1,000 small documents on Saleor's schema",
    app: 'saleor',
    ours: findsMistake(gqlt('validate documents -s schema-3.23.0.graphql')),
    peer: 'GraphQL Inspector',
    theirs: findsMistake(inspector('validate documents/*.graphql schema-3.23.0.graphql')),
    target: { speed: 5, lessMemory: true },
  },
  {
    work: 'validate, saleor-dashboard, all of src',
    app: 'dashboard-src',
    ours: findsMistake(gqlt('validate src -s schema-main.graphql')),
    peer: 'Graphox',
    theirs: findsMistake([GRAPHOX, 'check']),
    target: { speed: 1.5 },
  },
  {
    work: 'validate, saleor-dashboard, its own config',
    app: 'dashboard',
    ours: findsMistake(gqlt('validate')),
    peer: 'Graphox',
    theirs: findsMistake([GRAPHOX, 'check']),
    target: { speed: 0.5 },
  },
  {
    work: 'check, saleor-dashboard, its own config',
    app: 'dashboard',
    ours: { command: gqlt('check'), exit: 1, prints: 'overwrites Query.translation' },
    peer: 'gqlt cache lint',
    theirs: { command: gqlt('cache lint --project main'), exit: 1, prints: 'overwrites Query.translation' },
    target: { speed: 1 / 1.3 },
  },
  {
    work: 'cache replay, civic',
    app: 'civic',
    ours: { command: gqlt('cache replay'), exit: 1, prints: 'overwrites Query.viewer' },
    peer: 'gqlt validate',
    theirs: { command: gqlt('validate'), prints: 'operations' },
    target: { speed: 1 / 5 },
  },
  {
    work: "codegen, spruce's client preset",
    app: 'spruce',
    ours: { command: gqlt('codegen --config ours.json'), prints: 'ours/graphql.ts' },
    peer: 'GraphQL Code Generator',
    theirs: { command: graphqlCodegen('--config theirs.json'), prints: '✔ Generate to theirs/' },
    target: { speed: 5 },
  },
  {
    work: 'compose, a real graph',
    pairs: 7,
    app: 'subgraphs',
    ours: { command: gqlt('compose supergraph.yaml'), prints: 'enum join__Graph' },
    peer: '@apollo/composition',
    theirs: { command: script('bare/compose.js')('.'), prints: 'enum join__Graph' },
    target: { speed: 2, megabytes: 1000 },
  },
];
