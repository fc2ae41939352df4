import { createRequire, register } from 'node:module';
import { fileURLToPath } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Workspace } from './workspace.js';

// Node runs a module once for each URL, and has no way to forget an ES module. So this hook gives the user's
// own modules a new URL on each load, and reports them. Packages keep theirs, and are not run again.
const HOOKS = `
let port, round;
export function initialize(data) {
  ({ port, round } = data);
}
export async function resolve(specifier, context, next) {
  const resolved = await next(specifier, context);
  const isUsers = /[?]gqlt=|[/]jiti[/]lib[/]/.test(context.parentURL ?? '');
  if (!isUsers || !/^file:(?!.*[/]node_modules[/])[^?]*$/.test(resolved.url)) return resolved;
  port.postMessage(resolved.url);
  return { ...resolved, url: resolved.url + '?gqlt=' + Atomics.load(round, 0) };
}`;

interface Hooks {
  port: MessagePort;
  round: Int32Array;
  /** The user's modules that the last load left in the CommonJS cache. */
  cached: string[];
}

/** Hooks cannot be removed, so there is one set for the process. */
let hooks: Hooks | undefined;
let isLoading = false;

function installHooks(): Hooks {
  const { port1, port2 } = new MessageChannel();
  const round = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const data = { port: port2, round };
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, { data, transferList: [port2] });
  return { port: port1, round, cached: [] };
}

function* reportedPaths(port: MessagePort): Iterable<string> {
  for (let report = receiveMessageOnPort(port); report; report = receiveMessageOnPort(port)) {
    yield fileURLToPath(report.message);
  }
}

/** Runs a load so that the user's own modules run anew, and tells the workspace of each, also if it fails. */
export async function withFreshModules<Value>(
  workspace: Workspace,
  load: () => Promise<Value>,
): Promise<Value> {
  // Loads within a load share their modules, as they would in one program.
  if (isLoading) return load();
  isLoading = true;
  hooks ??= installHooks();
  const { cache } = createRequire(`${workspace.cwd}/`);
  for (const path of hooks.cached) delete cache[path];
  Atomics.add(hooks.round, 0, 1);
  const before = new Set(Object.keys(cache));
  try {
    return await load();
  } finally {
    isLoading = false;
    hooks.cached = Object.keys(cache).filter(
      (path) => !before.has(path) && !/[\\/]node_modules[\\/]/.test(path),
    );
    for (const path of [...hooks.cached, ...reportedPaths(hooks.port)]) workspace.willRead(path);
  }
}
