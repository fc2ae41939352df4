import { defineConfig } from 'vitest/config';

// graphql ships several builds whose classes do not mix, so the source gets the one that servers under test load.
const GRAPHQL_16 = [{ find: /^graphql$/, replacement: 'graphql/index.js' }];
const GRAPHQL_17 = [
  { find: /^graphql(?:-17)?$/, replacement: `${import.meta.dirname}/node_modules/graphql-17/index.mjs` },
  { find: /^graphql\/(.*)\.js$/, replacement: `${import.meta.dirname}/node_modules/graphql-17/$1.mjs` },
];

/** These only start the command line, so graphql 17 would change nothing in them. */
const WITHOUT_THE_LIBRARY = ['test/{cases,docs,released}.test.ts', 'test/cli/**'];

/** These install the package, run compilers or a browser, or wait for a watch. Together they take minutes. */
const SLOW = [
  'test/package.test.ts',
  'test/cli/watch.test.ts',
  'test/codegen/{apps,cpp,model,plugin-config,plugins,rust,typescript}.test.ts',
  'test/report/html.test.ts',
  'test/remote/server/page.test.ts',
];

/**
 * `--mode slow` runs the slow tests, which the other modes leave out. `--mode graphql-17` runs the library on
 * graphql 17, which needs Node 22. The command line bundles its own 16.
 */
export default defineConfig(({ mode }) => {
  const on17 = mode === 'graphql-17';
  const isSlow = mode === 'slow';
  return {
    resolve: { alias: on17 ? GRAPHQL_17 : GRAPHQL_16 },
    test: {
      include: isSlow ? SLOW : ['test/**/*.test.ts'],
      exclude: [
        'test/cases/**',
        '**/fixtures/**',
        ...(isSlow ? [] : SLOW),
        ...(on17 ? WITHOUT_THE_LIBRARY : []),
      ],
      execArgv: on17 ? ['--import', new URL('test/support/graphql-17.js', import.meta.url).href] : [],
      maxWorkers: '100%',
      // Apollo's cache warns of every loss that the tests provoke.
      silent: 'passed-only',
      // These only catch a hang: speed is measured by the benchmark.
      testTimeout: 120_000,
      hookTimeout: 120_000,
    },
  };
});
