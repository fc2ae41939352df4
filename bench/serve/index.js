// Loads `gqlt serve` and Apollo Server in turn, then opens and closes subscriptions while watching the heap.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import { Pool } from 'undici';
import WebSocket from 'ws';

const SERVE = ['../../bin/gqlt.js', 'serve', 'schema.graphql', '--resolvers', 'resolvers.js'];
const CONNECTIONS = 10;
const ROUND_MS = 1500;
const BATCH = 50;
const REQUEST = {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ query: '{ books(first: 20) { id title author { id name } } }' }),
};

const times = (count, task) => Promise.all(Array.from({ length: count }, (_, index) => task(index)));

async function withServer(args, use) {
  const child = spawn(process.execPath, ['--expose-gc', '--require', './live-heap.cjs', ...args], {
    cwd: import.meta.dirname,
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  try {
    for await (const url of createInterface(child.stdout)) return await use(url, child);
    throw new Error(`${args.join(' ')} did not start.`);
  } finally {
    child.kill('SIGKILL');
  }
}

const withGqlt = (use) => withServer([...SERVE, '--port', '0', '--interval', '0.01', '--quiet'], use);

async function requestsPerSecond(url) {
  const { origin, pathname: path } = new URL(url);
  const pool = new Pool(origin, { connections: CONNECTIONS });
  const started = performance.now();
  let count = 0;
  await times(CONNECTIONS, async () => {
    for (; performance.now() - started < ROUND_MS; count += 1) {
      const text = await (await pool.request({ ...REQUEST, path })).body.text();
      // A server that fails early would look fast.
      if (!text.includes('"Book 19"') || text.includes('"errors"'))
        throw new Error(`${url} answered ${text}`);
    }
  });
  const seconds = (performance.now() - started) / 1000;
  await pool.close();
  return count / seconds;
}

/** Requests a second for gqlt and for Apollo Server, a pair for each round. A round of warming up comes first. */
export function measureRequests(rounds) {
  return withGqlt((ours) =>
    withServer(['apollo.js'], async (theirs) => {
      const pairs = [];
      for (let round = 0; round <= rounds; round += 1) {
        pairs.push([await requestsPerSecond(ours), await requestsPerSecond(theirs)]);
      }
      return pairs.slice(1);
    }),
  );
}

/** Over WebSocket or Server-Sent Events, mocked or from the PubSub, each on a connection of its own. */
async function subscribeOnce(url, index) {
  const client =
    index % 2 === 0
      ? createWsClient({ url: url.replace('http', 'ws'), webSocketImpl: WebSocket })
      : createSseClient({ url });
  const events = client.iterate({
    query: `subscription { ${index % 4 < 2 ? 'mocked' : 'published'} { title } }`,
  });
  const { value } = await events.next();
  if (!value.data) throw new Error(`A subscription gave ${JSON.stringify(value)}`);
  await events.return();
  await client.dispose();
}

/** The server's live heap in megabytes after each round of subscriptions has opened and closed. */
export function measureHeap(rounds, subscriptions) {
  return withGqlt(async (url, child) => {
    const megabytes = [];
    for (let round = 0; round < rounds; round += 1) {
      for (let done = 0; done < subscriptions; done += BATCH)
        await times(BATCH, (index) => subscribeOnce(url, index));
      await sleep(500);
      child.send('measure');
      const [bytes] = await once(child, 'message');
      megabytes.push(bytes / 1024 ** 2);
    }
    return megabytes;
  });
}
