import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { send } from './exchange.js';
import { Accepted } from './media-types.js';

const GREETING = 'This is a GraphQL endpoint. Send it an operation, as in ?query={__typename}\n';

/** GraphiQL's files, which the build puts beside the bundles. */
const FILES: Readonly<Record<string, string>> = {
  'graphiql.js': 'text/javascript; charset=utf-8',
  'graphiql.css': 'text/css; charset=utf-8',
};

const htmlOf = (folder: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>gqlt serve</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${folder}graphiql.css">
<body style="margin: 0">
<div id="graphiql" style="height: 100dvh"></div>
<script type="module" src="${folder}graphiql.js"></script>
</html>
`;

/** Descriptions are Markdown, so without this an image in one would be fetched from another server. */
const CONTENT_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; connect-src 'self'";

/** Answers a browser's GET of the endpoint at `path`, or of a file of its page. Says whether the request was one. */
export async function answerBrowser(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  hasPage: boolean,
): Promise<boolean> {
  const folder = path.endsWith('/') ? path : `${path}/`;
  const [asked = '', search = ''] = (request.url ?? '').split('?');
  const name = asked.startsWith(folder) ? asked.slice(folder.length) : '';
  if (hasPage && Object.hasOwn(FILES, name)) {
    const text = await readFile(new URL(`../graphiql/${name}`, import.meta.url), 'utf8');
    send(response, 200, text, { 'content-type': FILES[name] ?? '' });
    return true;
  }
  const isEndpoint = asked === path || asked === folder;
  const wantsPage =
    new Accepted(request.headers.accept).weightOf('text/html') &&
    !/(?:^|&)(?:query|extensions)=/.test(search);
  if (!wantsPage || !(isEndpoint || (hasPage && asked === '/'))) return false;

  if (!isEndpoint) response.writeHead(302, { location: path }).end();
  else if (!hasPage) send(response, 200, GREETING, { 'content-type': 'text/plain; charset=utf-8' });
  else
    send(response, 200, htmlOf(folder), {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': CONTENT_POLICY,
    });
  return true;
}
