import { expect, test } from 'vitest';
import { executorOf } from '../support/serve.js';

test('@defer and @stream give one whole result', async () => {
  const { data } = executorOf(`
    directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
    directive @stream(if: Boolean! = true, label: String, initialCount: Int! = 0) on FIELD
    type Query { title: String  tags: [String] }`);
  expect(await data('{ ... @defer { title } tags @stream }')).toEqual(await data('{ title tags }'));
});
