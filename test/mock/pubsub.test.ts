import { expect, test } from 'vitest';
import { createPubSub, MAX_WAITING_EVENTS } from '../../src/mock/pubsub.js';
import { take } from '../support/serve.js';

test('each subscriber gets the later events of its topic that it accepts, in order', async () => {
  const pubsub = createPubSub();
  pubsub.publish('n', 0);
  const [all, even] = [pubsub.subscribe('n'), pubsub.subscribe('n', async (n) => n % 2 === 0)];
  pubsub.publish('other', 8);
  for (const n of [1, 2, 3, 4]) pubsub.publish('n', n);
  expect([await take(all, 4), await take(even, 2)]).toEqual([
    [1, 2, 3, 4],
    [2, 4],
  ]);
});

test('closing ends a read that is waiting', async () => {
  const events = createPubSub().subscribe('n');
  const waiting = events.next();
  await events.return();
  expect((await waiting).done).toBe(true);
});

test('a subscriber that stops reading is dropped with an error', async () => {
  const pubsub = createPubSub();
  const events = pubsub.subscribe('n');
  for (let n = 0; n <= MAX_WAITING_EVENTS; n += 1) pubsub.publish('n', n);
  await expect(events.next()).rejects.toThrow(/fell behind/);
});
