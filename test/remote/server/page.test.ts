import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { lacksBrowser, launchBrowser } from '../../support/browser.js';
import { eventually, gqlt, startGqlt } from '../../support/cli.js';
import { folderWith } from '../../support/folder.js';
import { answerTo } from '../../support/serve.js';

const SDL = `type Query {
  "The kiln that is hot now. ![plan](http://127.0.0.1:9/plan.png) <img src=x onerror=alert(1)>"
  kiln: Kiln
}
type Kiln { id: ID!  temperature: Int! }
type Subscription { cooled: Kiln! }`;

async function start(...flags) {
  const cwd = folderWith({ 'schema.graphql': SDL });
  const { seen } = startGqlt(['serve', 'schema.graphql', '--port', '0', '--interval', '0.05', ...flags], {
    cwd,
  });
  await eventually(() => expect(seen.stdout).toContain('\n'));
  return seen.stdout.trim();
}

const asBrowser = (url) => fetch(url, { headers: { accept: 'text/html,*/*;q=0.8' }, redirect: 'manual' });

test('--path moves the endpoint, and the top of the server leads a browser there', async () => {
  const url = await start('--path', 'api/v1/');
  expect(new URL(url).pathname).toBe('/api/v1');
  expect(await answerTo(url, '{ __typename }')).toEqual({ data: { __typename: 'Query' } });
  expect((await answerTo(new URL('/graphql', url), '{ a }')).errors[0].message).toContain('/api/v1');
  expect((await asBrowser(new URL('/', url))).headers.get('location')).toBe('/api/v1');
  expect((await (await asBrowser(`${url}?query={__typename}`)).json()).data).toEqual({ __typename: 'Query' });
});

test('a path that cannot be one is refused', async () => {
  const cwd = folderWith({ 'schema.graphql': SDL });
  const { status, stderr } = await gqlt(['serve', 'schema.graphql', '--port', '0', '--path', 'a?b'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("cannot be the endpoint's path")]);
});

test('--no-graphiql serves neither the page nor its files', async () => {
  const url = await start('--no-graphiql');
  expect(await (await asBrowser(url)).text()).toContain('This is a GraphQL endpoint.');
  expect((await fetch(`${url}/graphiql.js`)).status).toBe(404);
});

describe.skipIf(lacksBrowser)('GraphiQL in Chromium', () => {
  let browser: import('playwright-core').Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test.each(['/graphql', '/'])(
    'at %s has completion, results, docs and subscriptions, from this server alone',
    async (path) => {
      const url = await start('--path', path);
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      const troubles = [];
      page.on('pageerror', (error) => troubles.push(error.message));
      page.on('dialog', (dialog) => troubles.push(dialog.message()));
      // A request that the page's policy stops is still announced, so this watches for the answer or the network's error.
      const isForeign = (request) =>
        !request.url().startsWith(new URL(url).origin) && !request.url().startsWith('data:');
      page.on('requestfinished', (request) => isForeign(request) && troubles.push(request.url()));
      page.on(
        'requestfailed',
        (request) =>
          request.failure().errorText.startsWith('net::') &&
          isForeign(request) &&
          troubles.push(request.url()),
      );
      await page.goto(url);

      await page.getByRole('button', { name: 'Show Documentation Explorer' }).click();
      await page.locator('.graphiql-doc-explorer').getByText('Query', { exact: true }).first().click();
      await page.getByText('The kiln that is hot now.').waitFor();

      const type = async (text) => {
        await page.locator('.graphiql-query-editor .CodeMirror').click();
        await page.keyboard.press('ControlOrMeta+a');
        await page.keyboard.type(text);
      };
      const result = page.locator('.result-window');
      await type('{ kiln { temp');
      await page.locator('.CodeMirror-hint', { hasText: 'temperature' }).click();
      await page.locator('.graphiql-execute-button').click();
      const { data } = await answerTo(url, '{ kiln { temperature } }');
      await result.getByText(String(data.kiln.temperature), { exact: true }).waitFor();

      await type('subscription { cooled { id ');
      // GraphiQL notices only a moment after the typing that the operation has become a subscription.
      await eventually(async () => {
        await page
          .getByRole('button', { name: /^Execute/ })
          .click({ timeout: 1000 })
          .catch(() => undefined);
        await result.getByText('cooled').waitFor({ timeout: 2000 });
      });
      const first = await result.innerText();
      await eventually(async () => expect(await result.innerText()).not.toBe(first));
      expect(troubles).toEqual([]);
    },
  );
});
