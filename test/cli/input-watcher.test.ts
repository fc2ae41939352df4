import { appendFileSync, existsSync, linkSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { InputWatcher } from '../../src/cli/input-watcher.js';
import { InputStates } from '../../src/load/files/input-states.js';
import { folderWith, writeFiles } from '../support/folder.js';
import { seededRandom, seeds } from '../support/random.js';

const STEPS = 40;
const NAMES = ['a', 'b', 'c', 'd'].map((name) => `${name}.graphql`);
const LINKED = 'linked.graphql';
const NO_POLL = Number.POSITIVE_INFINITY;
/** Only a change that is lost makes the test wait this long. */
const GIVE_UP_MS = 20_000;

const save = (folder, name) => appendFileSync(join(folder, name), '# saved\n');

const EDITS = [
  save,
  save,
  save,
  (folder, name) => {
    writeFiles(folder, { 'saving.tmp': '# replaced\n' });
    renameSync(join(folder, 'saving.tmp'), join(folder, name));
  },
  (folder, name) => (existsSync(join(folder, name)) ? rmSync(join(folder, name)) : save(folder, name)),
];

/** Tells a watcher what a run would have read in the folder. */
function addInputs(target, folder) {
  target.add({ kind: 'folder', path: folder, wants: (name) => name.endsWith('.graphql') });
  for (const name of [...NAMES, LINKED]) target.add({ kind: 'file', path: join(folder, name) });
}

test.each(seeds(3))(
  'reporting one save first finds what comparing all inputs finds, seed %i',
  async (seed) => {
    const random = seededRandom(seed);
    const folder = folderWith(Object.fromEntries([...NAMES, LINKED].map((name) => [name, '# new\n'])));
    // A write through a hard link in another folder sends the watched folder no event.
    const elsewhere = folderWith();
    linkSync(join(folder, LINKED), join(elsewhere, LINKED));

    const [watcher, plain] = [new InputWatcher(undefined), new InputStates(undefined)];
    onTestFinished(() => watcher.close());
    addInputs(watcher, folder);
    addInputs(plain, folder);
    const nextChanges = () => watcher.nextChanges(AbortSignal.timeout(GIVE_UP_MS), NO_POLL);

    let reportedInParts = 0;
    for (let step = 1; step <= STEPS; step += 1) {
      const waiting = nextChanges();
      await new Promise(setImmediate);
      if (random.chance(0.5)) save(elsewhere, LINKED);
      for (const name of random.some(NAMES, 1, 2)) random.pick(EDITS)(folder, name);

      const expected = plain.takeChanges();
      const first = await waiting;
      const rest = first.size < expected.size ? await nextChanges() : [];
      expect([...first, ...rest].sort(), `step ${step}`).toEqual([...expected].sort());
      if (first.size < expected.size) reportedInParts += 1;
    }
    expect(reportedInParts).toBeGreaterThan(0);
  },
);
