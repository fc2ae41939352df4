import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { onTestFinished } from 'vitest';
import { validate } from '../../src/index.js';
import { folderWith } from '../support/folder.js';

export const SHOP = 'type Query { jars: Int }';
export const BLOG = 'type Query { posts: Int }';

/** A statement that leaves the file `ran` beside the script, if the script is run. */
export const MARK = "require('node:fs').writeFileSync(__dirname + '/ran', '');";

export const script = (document, tag = 'graphql') => `export const q = ${tag}\`${document}\`;`;

/** A folder that is the top of a repository, so that no search goes above it. */
export const topWith = (files) => folderWith({ '.git/HEAD': 'ref: refs/heads/main\n', ...files });

/** What `validate` makes of some files: its errors, its projects and the warnings on the way. */
export async function check(files, { at = '.', paths = [], ...options } = {}) {
  const top = typeof files === 'string' ? files : topWith(files);
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const result = await validate(paths, { cwd: join(top, at), env: {}, onWarning, ...options });
  const errors = result.findings.filter(({ severity }) => severity === 'error');
  return {
    ...result,
    top,
    warnings,
    codes: warnings.map(({ code }) => code),
    errors: errors.map(({ file, coordinate }) => `${file} ${coordinate}`),
  };
}

/** A server on loopback with the schema `SHOP`, and the requests that it has had. */
export async function shopServer() {
  const requests = [];
  const body = JSON.stringify({ data: introspectionFromSchema(buildSchema(SHOP)) });
  const server = createServer((request, response) => {
    requests.push(request);
    response.writeHead(request.url.includes('gone') ? 404 : 200, { 'content-type': 'application/json' });
    response.end(request.url.includes('gone') ? '{}' : body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, requests };
}
