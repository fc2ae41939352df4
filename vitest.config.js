import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: {
    // graphql ships two builds whose classes do not mix. Servers under test load the CommonJS one.
    alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }],
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/cases/**', '**/fixtures/**'],
    maxWorkers: '100%',
    // Apollo's cache warns of every loss that the tests provoke.
    silent: 'passed-only',
    // These only catch a hang: speed is measured by the benchmark.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
