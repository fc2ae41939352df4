import { BlockList, isIP } from 'node:net';
import { GqltError } from '../../core/errors.js';
import type { Environment } from '../../core/limits.js';
import { hostOf, isSecure, portOf } from '../endpoint.js';

// undici's EnvHttpProxyAgent does not say which proxy it chose, which error messages and WebSockets need.

const PROXY_VARIABLES = ['http_proxy', 'HTTP_PROXY'];
const SECURE_PROXY_VARIABLES = ['https_proxy', 'HTTPS_PROXY', ...PROXY_VARIABLES];

export interface ProxyServer {
  url: URL;
  /** The environment variable that named it. */
  variable: string;
}

/** The proxy that the environment names for a URL, if any. */
export function proxyFor(target: URL, env: Environment): ProxyServer | undefined {
  const variable = (isSecure(target) ? SECURE_PROXY_VARIABLES : PROXY_VARIABLES).find((name) => env[name]);
  const exceptions = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/);
  if (!variable || exceptions.some((entry) => covers(entry, target))) return undefined;

  const value = env[variable]?.trim() ?? '';
  const address = value.includes('://') ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return { url: new URL(address), variable };
  throw new GqltError(`${variable} is not the URL of an HTTP or HTTPS proxy.`, {
    help: `Write it as in http://proxy.example.com:3128, or add ${target.hostname} to NO_PROXY.`,
  });
}

/** An entry of `NO_PROXY` is `*`, an address range, or a host with its subdomains and perhaps a port. */
function covers(entry: string, target: URL): boolean {
  if (entry === '*') return true;
  const host = hostOf(target);
  if (entry.includes('/')) return isInRange(host, entry);
  const [, name = entry, port] = isIP(entry) ? [] : (/^(.+):(\d+)$/.exec(entry) ?? []);
  const domain = name.replace(/^\*?\.|^\[|\]$/g, '');
  if (domain === '' || (port !== undefined && Number(port) !== portOf(target))) return false;
  return host === domain || (!isIP(host) && host.endsWith(`.${domain}`));
}

function isInRange(address: string, range: string): boolean {
  const [network = '', bits = ''] = range.split('/');
  const version = isIP(address);
  if (version === 0 || version !== isIP(network)) return false;
  if (!/^\d+$/.test(bits) || Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(address, family);
}
