// Runs the five main commands on the small library in ./library, against `gqlt serve` on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const LAUNCHER = join(import.meta.dirname, '../bin/gqlt.js');
const AUTHORIZATION = 'Bearer demo';

function announce(about, args) {
  const line = args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ');
  console.log(`\n# ${about}\n$ gqlt ${line}`);
}

/** Leaves `gqlt serve` running, and reads its URL from the line that it prints. */
async function startServer(cwd) {
  const args = ['serve', 'schema-next.graphql', '--port', '0'];
  announce('Serve the next version of the schema, with mocks', args);
  const server = spawn(process.execPath, [LAUNCHER, ...args, '--quiet'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  // Also when the demo is cut short, as by `| head`.
  process.once('exit', () => server.kill());
  for await (const url of createInterface(server.stdout)) {
    console.log(url);
    return { server, url };
  }
  throw new Error('gqlt serve did not start.');
}

async function show(cwd, { about, args, exit = 0 }) {
  announce(about, args);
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
const { server, url } = await startServer(folder);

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
  server.kill();
  await once(server, 'exit');
  rmSync(folder, { recursive: true, force: true });
}
