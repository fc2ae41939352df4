import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runOnce } from './measure.js';
import { PLANTED_FIELD } from './operations.js';
import { findsMistake, gqlt } from './programs.js';

const PAUSE_MS = 300;

/** Seconds in pairs: from a save to its report in `validate --watch`, and a cold run on the same files. */
export async function measureSaves(cwd, pairs) {
  const documents = readdirSync(cwd, { recursive: true }).filter((path) => path.endsWith('.gql'));
  const [program, ...args] = gqlt('validate --watch');
  const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const printed = async (stream, text) => {
    let seen = '';
    for await (const [chunk] of on(stream, 'data', { signal: AbortSignal.timeout(30_000) })) {
      seen += chunk;
      if (seen.includes(text)) return;
    }
  };
  try {
    child.stdout.resume();
    await printed(child.stderr, 'Watching');
    const times = [];
    for (const [index, path] of documents.sort().slice(0, pairs).entries()) {
      await sleep(PAUSE_MS);
      const mistake = `${PLANTED_FIELD}${index}`;
      const report = printed(child.stdout, mistake);
      const started = performance.now();
      appendFileSync(join(cwd, path), `\nquery Planted${index} { ${mistake} }\n`);
      await report;
      const seconds = (performance.now() - started) / 1000;
      await sleep(PAUSE_MS);
      times.push([seconds, runOnce(cwd, findsMistake(gqlt('validate'))).seconds]);
    }
    return times;
  } finally {
    child.kill();
  }
}
