// The rows on real schemas and apps, which are not in this repository. docs/performance.md says where to get them.
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { buildSchema } from 'graphql';
import { generateSmallDocuments, PLANTED_FIELD } from './operations.js';
import { findsBreaks, findsMistake, GRAPHOX, gqlt, inspector } from './programs.js';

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

/** By the name that a row gives as its `app`: the user's folder that is copied, and what is added to the copy. */
const APPS = {
  saleor: { from: 'saleor', prepare: prepareSaleor },
  'dashboard-src': {
    from: 'saleor-dashboard',
    prepare: (folder) => prepareDashboard(folder, ['src/**/*.{ts,tsx}']),
  },
  dashboard: { from: 'saleor-dashboard', prepare: (folder) => prepareDashboard(folder, DASHBOARD_GLOBS) },
  civic: { from: 'civic' },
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
];
