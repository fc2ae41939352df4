// Measures gqlt against its peers and at ten times the input: npm run bench [-- --apps FOLDER] [WORD...]
// Words pick the rows whose name holds one of them. The exit status is 1 if a target is missed.
import { chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { installIfNeeded } from '../scripts/install.js';
import { measurePair, median } from './measure.js';

const PAIRS = 7;
/** Against a peer the targets are close, and the median of 7 pairs moves by a tenth from run to run. */
const PEER_PAIRS = 21;
const WATCH_SPEED = 10;
const MOST_GROWTH = 11;
const MOST_HEAP_GROWTH_MB = 1;

installIfNeeded(import.meta.dirname);
// Imported late: graphql may only just have been installed.
const { writeInputs } = await import('./inputs.js');
const { COMPARISONS, SCALED } = await import('./workloads.js');
const { APP_COMPARISONS, copyOfApp, lackOf } = await import('./apps.js');
const { GRAPHOX } = await import('./programs.js');

const { values, positionals: words } = parseArgs({
  options: { apps: { type: 'string' } },
  allowPositionals: true,
});
// npm runs the script in the project's folder, wherever it was called.
const apps = values.apps && resolve(process.env.INIT_CWD ?? '.', values.apps);
const isPicked = (name) => words.length === 0 || words.some((word) => name.includes(word));
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const cost = ({ seconds, megabytes }) =>
  `${seconds.toFixed(2)} s${megabytes ? `, ${Math.round(megabytes)} MB` : ''}`;

function printHead(...titles) {
  console.log('');
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}

function verdict(isMet) {
  if (!isMet) process.exitCode = 1;
  return isMet ? 'met' : '**missed**';
}

function compareWithPeers(folder) {
  printHead('work', 'gqlt', 'peer', 'its cost', 'times as fast', 'target', 'result');
  const rows = [...COMPARISONS, ...APP_COMPARISONS].filter((row) => isPicked(`${row.work} ${row.peer}`));
  for (const { work, app, ours, peer, theirs, target, pairs = PEER_PAIRS } of rows) {
    const cwd = app ? copyOfApp(app, apps, folder) : folder;
    if (!cwd) {
      printRow(work, '', peer, lackOf(app), '', '', 'not measured');
      continue;
    }
    if (!existsSync(theirs.command[0])) {
      printRow(work, '', peer, 'no build for this system', '', '', 'not measured');
      continue;
    }
    const [own, other] = measurePair(cwd, ours, theirs, pairs);
    const speed = other.seconds / own.seconds;
    const maxMegabytes = target.lessMemory ? other.megabytes : target.megabytes;
    const isMet = speed >= target.speed && (maxMegabytes === undefined || own.megabytes < maxMegabytes);
    const limit = target.megabytes ? `, under ${target.megabytes} MB` : '';
    const goal = `${Number(target.speed.toFixed(2))}${target.lessMemory ? ', less memory' : limit}`;
    printRow(work, cost(own), peer, cost(other), speed.toFixed(2), goal, verdict(isMet));
  }
}

function measureGrowth(folder) {
  printHead('command', 'once', 'ten times the input', 'time grows', 'memory grows', 'result');
  for (const [name, at] of Object.entries(SCALED).filter(([each]) => isPicked(`growth ${each}`))) {
    const [small, large] = measurePair(folder, at(1), at(10), PAIRS);
    const growth = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    const factors = growth.map((factor) => `${factor.toFixed(1)}×`);
    printRow(
      name,
      cost(small),
      cost(large),
      ...factors,
      verdict(growth.every((factor) => factor <= MOST_GROWTH)),
    );
  }
}

async function measureWatch(folder) {
  const work = 'validate --watch, civic';
  printHead('work', 'from a save to its report', 'a cold run', 'times as fast', 'target', 'result');
  const cwd = copyOfApp('civic', apps, folder);
  if (!cwd) return printRow(work, lackOf('civic'), '', '', '', 'not measured');
  const { measureSaves } = await import('./watch.js');
  const pairs = await measureSaves(cwd, PEER_PAIRS);
  const [save, cold] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const [shown, speed] = [`${Math.round(save * 1000)} ms`, cold / save];
  return printRow(
    work,
    shown,
    cost({ seconds: cold }),
    speed.toFixed(1),
    WATCH_SPEED,
    verdict(speed >= WATCH_SPEED),
  );
}

async function measureServe() {
  const { measureHeap, measureRequests } = await import('./serve/index.js');
  printHead('serve, with resolvers', 'measured', 'target', 'result');
  const pairs = await measureRequests(PAIRS);
  const [own, other] = [0, 1].map((side) => Math.round(median(pairs.map((pair) => pair[side]))));
  printRow('requests a second', own, `Apollo Server's ${other}`, verdict(own >= other));

  const heaps = await measureHeap(5, 1000);
  const shown = `${heaps.map((megabytes) => megabytes.toFixed(1)).join(', ')} MB`;
  // The first round also compiles code and fills pools.
  const isFlat = heaps.at(-1) - heaps[1] < MOST_HEAP_GROWTH_MB;
  printRow('live heap after each 1,000 subscriptions', shown, 'flat', verdict(isFlat));
}

// The package leaves it to its wrapper's install script to mark the program executable.
if (existsSync(GRAPHOX)) chmodSync(GRAPHOX, 0o755);

const folder = mkdtempSync(join(tmpdir(), 'gqlt-bench-'));
try {
  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores.`);
  writeInputs(folder);
  compareWithPeers(folder);
  if (isPicked('validate --watch, civic')) await measureWatch(folder);
  measureGrowth(folder);
  if (isPicked('serve')) await measureServe();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
