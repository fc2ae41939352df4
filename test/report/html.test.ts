import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { lacksBrowser, launchBrowser } from '../support/browser.js';
import { folderWith } from '../support/folder.js';
import {
  CONFLICT,
  DANGEROUS,
  DESCRIPTION,
  DIFF,
  findingsSaying,
  many,
  REMOVED,
  report,
  TRICKY_TEXTS,
} from './samples.js';

describe.skipIf(lacksBrowser)('in Chromium', () => {
  let browser: import('playwright-core').Browser;

  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  /** Opens a report from disk. `troubles` gathers errors, breaches of the page's policy and requests. */
  async function open(findings, options = {}, browserOptions = {}) {
    const folder = folderWith({ 'report.html': await report('html', findings, options) });
    const url = pathToFileURL(join(folder, 'report.html')).href;
    const page = await browser.newPage({ offline: true, ...browserOptions });
    onTestFinished(() => page.close());
    const troubles = [];
    page.on('console', (message) => troubles.push(message.text()));
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => request.url() === url || troubles.push(request.url()));
    await page.goto(url);
    const shown = (selector) => page.locator(`section:not([hidden]) ${selector}:not([hidden])`);
    return { page, troubles, shown };
  }

  test('groups changes by type, with the witness and the hit operations under each', async () => {
    const { page, troubles, shown } = await open([...DIFF, CONFLICT], { conclusion: 'Two break.' });
    expect(await page.innerText('header')).toMatch(/gqlt diff failed\s+Two break\./);
    expect(await shown('h2').allTextContents()).toEqual(['User', 'b.graphql', 'Role', 'Coupon']);
    const first = await shown('article').first().innerText();
    expect(first).toContain(REMOVED.witness.operation);
    expect(first).toMatch(/Hits 1 operation\s+Cannot query .*\s+src\/profile\.graphql:2:8 in Profile/);
    expect(await page.textContent('.accepted')).toContain('Never shipped.');
    expect(troubles).toEqual([]);
  });

  test('filters 3,000 changes by severity and by text', async () => {
    const { page, shown } = await open([
      ...many(2400, DESCRIPTION),
      ...many(100, DANGEROUS),
      ...many(500, REMOVED),
    ]);
    expect(await shown('article').count()).toBe(600);
    await page.uncheck('[value=breaking]');
    expect(await shown('article').count()).toBe(100);
    await page.fill('[name=text]', 'TYPE7. changed');
    expect(await shown('h2').allTextContents()).toEqual(['Type7']);
    expect(await page.textContent('output')).toBe(
      'Showing 1 of 3000. Tick the other severities to see 10 more.',
    );
    await page.check('[value=safe]');
    expect(await shown('article').count()).toBe(9);
  });

  test('a change is found by the operation that it hits, and by the severity of the hit', async () => {
    const { page, shown } = await open(DIFF);
    await page.uncheck('[value=breaking]');
    await page.fill('[name=text]', 'profile');
    expect(await shown('article').allTextContents()).toEqual([expect.stringContaining(REMOVED.message)]);
  });

  test('shows everything without JavaScript', async () => {
    const { page, shown } = await open(DIFF, {}, { javaScriptEnabled: false });
    expect([await shown('article').count(), await page.isVisible('form')]).toEqual([4, false]);
  });

  test('text from a schema stays text', async () => {
    const { page, troubles } = await open(TRICKY_TEXTS.flatMap(findingsSaying), {
      conclusion: TRICKY_TEXTS[0],
    });
    expect(await page.title()).toBe('gqlt diff failed');
    expect([await page.locator('script').count(), await page.locator('img').count()]).toEqual([1, 0]);
    expect(await page.locator('article > p').allTextContents()).toEqual(
      expect.arrayContaining(TRICKY_TEXTS.slice(0, 2)),
    );
    expect(troubles).toEqual([]);
  });

  test('a clean run says so', async () => {
    const { page, troubles } = await open([], { failed: false });
    expect(await page.innerText('body')).toMatch(/^gqlt diff passed\s+No findings\.$/);
    expect(troubles).toEqual([]);
  });
});
