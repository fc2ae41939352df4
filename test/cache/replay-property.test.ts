import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { cacheReplay } from '../../src/api/cache-replay.js';
import { folderWith } from '../support/folder.js';
import { seeds } from '../support/random.js';
import { errorsIn, lint } from './lint/harness.js';
import { optionsSource } from './oracle/judge.js';
import { randomApp } from './oracle/random-app.js';

// The property test of cache lint holds its verdict on these apps to that of an independent server and the real cache.
test('replay fails exactly the apps that cache lint fails', async () => {
  const verdicts = [];
  for (const seed of seeds(36)) {
    const app = randomApp(seed);
    const cwd = folderWith({
      'schema.graphql': app.sdl,
      'app.graphql': app.operations,
      'cache.ts': `import { InMemoryCache } from '@apollo/client';\nnew InMemoryCache(${optionsSource(buildSchema(app.sdl), app.options)});`,
    });
    const { findings } = await cacheReplay('app.graphql', {
      cwd,
      env: {},
      schema: 'schema.graphql',
      policies: 'cache.ts',
    });
    const [replayed, linted] = [errorsIn(findings), errorsIn(await lint(app))];
    expect
      .soft(replayed.length > 0, `seed ${seed}: replay has [${replayed}], lint has [${linted}]`)
      .toBe(linted.length > 0);
    verdicts.push(replayed.length > 0);
  }
  expect(verdicts.filter((hasFailed) => !hasFailed).length).toBeGreaterThan(5);
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(5);
});
