import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readLimits } from '../../../src/core/limits.js';
import { splitStream } from '../../../src/remote/operation/split.js';
import { garden, runToEnd } from '../../support/operations.js';
import { startApollo } from '../../support/real-servers.js';
import { deadUrl, send, serverWith } from '../../support/servers.js';

const SUBSCRIPTION = 'subscription { count }';
const EVENT = { data: { count: 'ü' } };

/** Streams some texts, pausing at each number, to a request that accepts the type. */
const streaming = (type, steps) =>
  serverWith(async ({ headers }, response) => {
    if (!headers.accept.includes(type.split(';')[0])) return send(response, 406);
    response.writeHead(200, { 'content-type': type }).flushHeaders();
    for (const step of steps) await (typeof step === 'number' ? sleep(step) : response.write(step));
    return response.end();
  });

describe("Apollo's multipart", () => {
  const part = (body) => `\r\ncontent-type: application/json\r\n\r\n${JSON.stringify(body)}\r\n--graphql`;
  const router = (steps) =>
    streaming('multipart/mixed;boundary="graphql";subscriptionSpec=1.0', ['--graphql', ...steps]);

  test('skips heartbeats, and goes on past errors in a payload', async () => {
    const failed = { data: null, errors: [{ message: 'No' }] };
    const { url, requests } = await router([
      part({}),
      part({ payload: failed }),
      part({ payload: EVENT }),
      '--\r\n',
    ]);
    expect(await runToEnd(SUBSCRIPTION, url)).toEqual({ responses: [failed, EVENT], warnings: [] });
    expect(requests.at(-1).headers.accept).toContain('multipart/mixed;subscriptionSpec=1.0');
  });

  test('prints the errors that stand beside a payload, and those that end the stream', async () => {
    const [slow, gone] = [{ message: 'Slow' }, { message: 'Gone', extensions: { code: 'RELOAD' } }];
    const { url } = await router([
      part({ payload: EVENT, errors: [slow] }),
      part({ payload: null, errors: [gone] }),
      '--',
    ]);
    const { responses, error } = await runToEnd(SUBSCRIPTION, url);
    expect(responses).toEqual([{ ...EVENT, errors: [slow] }, { errors: [gone] }]);
    expect(error.message).toContain('ended the subscription');
  });

  test('takes a result that is not wrapped', async () => {
    expect((await runToEnd(SUBSCRIPTION, (await router([part(EVENT), '--'])).url)).responses).toEqual([
      EVENT,
    ]);
  });

  test('ends at the last boundary, though the connection stays open', async () => {
    const { url } = await serverWith((_request, response) => {
      response.writeHead(200, { 'content-type': 'multipart/mixed;boundary=graphql' });
      response.write(`--graphql${part({ payload: EVENT })}--\r\n`);
    });
    expect(await runToEnd(SUBSCRIPTION, url)).toEqual({ responses: [EVENT], warnings: [] });
  });

  test('fails on errors beside a null payload', async () => {
    const { url } = await router([part({ payload: null, errors: [{ message: 'Subgraph is gone' }] }), '--']);
    expect((await runToEnd(SUBSCRIPTION, url)).error.message).toContain('"Subgraph is gone"');
  });

  test('takes an end without the last boundary for a drop', async () => {
    const { responses, error } = await runToEnd(
      SUBSCRIPTION,
      (await router([part({ payload: EVENT })])).url,
      { retries: 0 },
    );
    expect(responses).toEqual([EVENT]);
    expect(error.message).toContain('closed before the operation was complete');
  });
});

describe('server-sent events', () => {
  const next = `event: next\r\ndata: ${JSON.stringify(EVENT)}\r\n\r\n`;
  const events = async (steps, options) =>
    runToEnd(SUBSCRIPTION, (await streaming('text/event-stream', steps)).url, options);

  test('are asked for by GET after a 405', async () => {
    const { url } = await serverWith(({ method }, response) => {
      if (method !== 'GET') return send(response, 405);
      return send(response, 200, `${next}event: complete\ndata:\n\n`, {
        'content-type': 'text/event-stream',
      });
    });
    expect((await runToEnd(SUBSCRIPTION, url)).responses).toEqual([EVENT]);
  });

  test('may be quiet for longer than the timeout', async () => {
    const steps = [': ping\n\n', next, 3200, next, 'event: complete\ndata:\n\n'];
    expect(await events(steps, { timeout: 3 })).toEqual({ responses: [EVENT, EVENT], warnings: [] });
  });

  test.each([
    ['nothing', [], 'closed before'],
    ['half an event', ['event: next\ndata: {"da'], 'closed before'],
    ['bad JSON', ['event: next\ndata: {oops\n\n'], 'Invalid stream data'],
    ['an event of another protocol', ['event: tick\ndata: 1\n\n'], 'breaks the graphql-sse protocol'],
    ['no response', ['event: next\ndata: {"a":1}\n\n'], 'no GraphQL response'],
    ['countless objects', [`event: next\ndata: [${'{},'.repeat(200_000)}0]\n\n`], 'once parsed'],
    ['an endless event', ['event: next\ndata: ', 'x'.repeat(2 ** 21)], 'reply size limit'],
  ])('that hold %s fail clearly', async (_name, steps, message) => {
    const { error } = await events(steps, { retries: 0, env: { GQLT_MAX_REPLY_MB: '1' } });
    expect(error.message).toContain(message);
  });
});

test('Apollo Server, which streams nothing, has its one answer passed on', async () => {
  const { url } = await startApollo({ schema: garden().schema });
  expect(await runToEnd(SUBSCRIPTION, url)).toMatchObject({
    responses: [{ data: { count: null } }],
    error: undefined,
  });
});

test('a denial, a long wait and a server that never was are not retried', async () => {
  for (const reply of [[401], [429, '', { 'retry-after': '3600' }]]) {
    const { url, requests } = await serverWith((_request, response) => send(response, ...reply));
    expect((await runToEnd(SUBSCRIPTION, url)).error.message).toContain(`HTTP ${reply[0]}`);
    expect(requests).toHaveLength(1);
  }
  expect(await runToEnd(SUBSCRIPTION, await deadUrl())).toMatchObject({
    error: { message: expect.stringContaining('refused') },
    warnings: [],
  });
});

test('where the chunks of a stream end changes nothing', async () => {
  const endpoint = { label: '', surroundings: { limits: readLimits({}) } };
  const texts = fc.array(fc.constantFrom('\r\n', '\n', 'ü', '🌱', 'x'.repeat(150)), { maxLength: 30 });
  const property = fc.asyncProperty(texts, fc.integer({ min: 1, max: 200 }), async (words, size) => {
    const bytes = Buffer.from(words.join(''));
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
      bytes.subarray(index * size, (index + 1) * size),
    );
    const pieces = [];
    for await (const { text } of splitStream(endpoint, chunks, /\r?\n\r?\n/)) pieces.push(text);
    expect(pieces).toEqual(words.join('').split(/\r?\n\r?\n/));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
