// Runs the five main commands on the small library in ./library, against a server on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSchema } from 'graphql';
import { createHandler } from 'graphql-http/lib/use/http';

const LAUNCHER = join(import.meta.dirname, '../bin/gqlt.js');
const AUTHORIZATION = 'Bearer demo';

/** Serves a schema to those who bring the token. */
async function startServer(sdl) {
  const handle = createHandler({ schema: buildSchema(sdl) });
  const server = createServer((request, response) => {
    if (request.headers.authorization === AUTHORIZATION) handle(request, response);
    else response.writeHead(401).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function show(cwd, { about, args, exit = 0 }) {
  const line = args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ');
  console.log(`\n# ${about}\n$ gqlt ${line}`);
  const env = { ...process.env, NO_PROXY: '127.0.0.1', no_proxy: '127.0.0.1' };
  const child = spawn(process.execPath, [LAUNCHER, ...args], {
    cwd,
    env,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const [status] = await once(child, 'close');
  if (status !== exit) throw new Error(`gqlt ${args[0]} exited with ${status}, not ${exit}.`);
}

const folder = mkdtempSync(join(tmpdir(), 'gqlt-demo-'));
cpSync(join(import.meta.dirname, 'library'), folder, { recursive: true });
rmSync(join(folder, 'schema.graphql'));
const server = await startServer(readFileSync(join(folder, 'schema-next.graphql'), 'utf8'));
const url = `http://127.0.0.1:${server.address().port}/graphql`;

const steps = [
  { about: 'Make one schema of many files', args: ['stitch', 'schema/', '-o', 'schema.graphql'] },
  { about: "Check the app's operations against it", args: ['validate', 'src', '--schema', 'schema.graphql'] },
  { about: "Print the map that Apollo's cache needs", args: ['possible-types'] },
  {
    about: 'Fetch the next version of the schema from a server',
    args: ['introspect', url, '-H', `Authorization: ${AUTHORIZATION}`, '-o', 'next.graphql'],
  },
  {
    about: 'See what it breaks, with proof, and which operations it hits (exit 1)',
    args: ['diff', 'schema.graphql', 'next.graphql', '--documents', 'src', '--explain'],
    exit: 1,
  },
];

try {
  for (const step of steps) await show(folder, step);
} finally {
  server.close();
  rmSync(folder, { recursive: true, force: true });
}
