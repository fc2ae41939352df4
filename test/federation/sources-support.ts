import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** A subgraph on loopback that only gives its SDL, and notes each request's headers. */
export async function subgraphServer(sdl) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.headers);
    response
      .setHeader('content-type', 'application/json')
      .end(JSON.stringify({ data: { _service: { sdl } } }));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, requests };
}

export const SDL = 'type Query { a: Int }';
