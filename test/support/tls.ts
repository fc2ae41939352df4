import { createServer } from 'node:http';
import { createProxy } from 'proxy';
import { generate } from 'selfsigned';
import { listen } from './servers.js';

const LOOPBACK = { type: 7, ip: '127.0.0.1' };

async function issue(name, options) {
  const made = await generate([{ name: 'commonName', value: name }], {
    keyType: 'ec',
    algorithm: 'sha256',
    ...options,
  });
  return { cert: made.cert, key: made.private };
}

/** A new certificate authority, with `sign` for certificates that it vouches for. */
export async function createAuthority(name = 'Test authority') {
  const ca = await issue(name, { extensions: [{ name: 'basicConstraints', cA: true }] });
  const sign = ({ altName = LOOPBACK, ...options } = {}) =>
    issue('Test peer', { ca, extensions: [{ name: 'subjectAltName', altNames: [altName] }], ...options });
  return { cert: ca.cert, sign };
}

/** A real forward proxy on loopback. `seen` holds the first line of each request. */
export async function startProxy(credentials = undefined) {
  const seen = [];
  const proxy = createProxy(createServer());
  proxy.authenticate = ({ method, url, headers }) => {
    seen.push(`${method} ${url}`);
    return !credentials || headers['proxy-authorization'] === `Basic ${btoa(credentials)}`;
  };
  return { ...(await listen(proxy)), seen };
}
