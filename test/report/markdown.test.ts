import fc from 'fast-check';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { expect, test } from 'vitest';
import { oneLine } from '../../src/core/text.js';
import { inlineText } from '../../src/report/markdown/text.js';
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

/** Raw HTML is let through, as GitHub lets much of it through. */
const toHtml = (markdown) =>
  micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });

const rendered = async (findings, options = {}) => toHtml(await report('markdown', findings, options));
const structureOf = (html) => html.match(/<\/?\w+/g).filter((tag) => !/code$/.test(tag));
const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };
const textOf = (html) => html.replace(/<\/?(?:p|code)>/g, '').replace(/&\w+;/g, (entity) => ENTITIES[entity]);

test('what breaks stands open with its hits and its witness, and the rest is folded and counted', async () => {
  const html = await rendered(DIFF);
  expect(html).toMatch(/^<h3>gqlt diff failed<\/h3>/);
  expect([...html.matchAll(/<(h4|summary)>(.*?)</g)].map(([, tag, text]) => `${tag} ${text}`)).toEqual([
    'h4 1 change hits operations',
    'summary Witness: valid against the old schema, rejected by the new one',
    'summary 1 dangerous change',
    'summary 1 accepted finding',
    'summary 1 safe change',
  ]);
  expect(html).toContain('<code>src/profile.graphql:2:8</code>');
  expect(html).toContain(`<code class="language-graphql">${REMOVED.witness.operation}\n</code>`);
  expect(html).toContain('Accepted: Never shipped.');
});

test('code to paste in a help text stays a block', async () => {
  const html = await rendered([{ ...CONFLICT, help: 'Add this:\nPot: {\n  merge: true,\n}' }]);
  expect(html).toContain('<pre><code>Pot: {\n  merge: true,\n}\n</code></pre>');
});

test('every breaking change is named before any gets its details', async () => {
  const markdown = await report('markdown', [...many(3000, DESCRIPTION), ...many(600, REMOVED)]);
  expect(markdown.length).toBeLessThan(65_000);
  expect(markdown.match(/^- Type\d+\.breaking\d+ changed/gm)).toHaveLength(600);
  expect(markdown).toContain('<summary>3000 safe changes</summary>');
});

test('what does not fit a comment is counted, and every fold is closed', async () => {
  const wide = { ...REMOVED, file: '图'.repeat(50) };
  const markdown = await report('markdown', [...many(3000, DANGEROUS), ...many(3000, wide)], {
    verbose: true,
  });
  expect(Buffer.byteLength(markdown)).toBeLessThan(65_000);
  const shown = markdown.match(/^- Type\d+\.\w+ changed/gm).length;
  const leftOut = [...markdown.matchAll(/(\d+) not shown/g)].map(([, count]) => Number(count));
  expect(shown + leftOut[0] + leftOut[1]).toBe(6000);
  expect(markdown.split('<details>').length).toBe(markdown.split('</details>').length);
});

test.each(TRICKY_TEXTS)('%j adds no element', async (text) => {
  const harmless = text.includes('\n') ? 'plain\nplain' : 'plain';
  const expected = structureOf(await rendered(findingsSaying(harmless), { conclusion: harmless }));
  expect(structureOf(await rendered(findingsSaying(text), { conclusion: text }))).toEqual(expected);
});

test('what GitHub would turn into a mention, a link or an emoji is code', () => {
  expect(inlineText('Use @deprecated, see #12 :tada: www.example.com')).toBe(
    'Use `@deprecated`, see `#12` `:tada:` `www.example.com`',
  );
});

test('any text reads as itself, but for the backticks around code', () => {
  const parts = [...'`*_~[]()<>&|#\\!@$:.-+= \na1', '&amp;', 'http://', 'www.', 'a@b.co', '```', '<b>'];
  const texts = fc.array(fc.constantFrom(...parts), { maxLength: 12 }).map((chosen) => chosen.join(''));
  const property = fc.property(texts, (text) => {
    expect(textOf(toHtml(inlineText(text))).replaceAll('`', '')).toBe(oneLine(text).replaceAll('`', ''));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
