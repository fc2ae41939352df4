import { expect, test } from 'vitest';
import { diff } from '../../src/index.js';
import { folderWith, writeFiles } from '../support/folder.js';
import { seededRandom, seeds } from '../support/random.js';
import { CHECKED_WAYS, SEARCHED_WAYS } from './ways.js';

const SEED_COUNT = Number(process.env.WAY_SEEDS ?? 2);
const WAYS = Object.entries({ ...CHECKED_WAYS, ...SEARCHED_WAYS });
const DOCUMENTS = ['app', 'app/*/*.md', 'app/*/*.json', 'app/*/*.{jsonl,ndjson}'];

const SELECTIONS = [
  (field) => field,
  (field) => `id, alias: ${field}`,
  (field) => `... on Thing { ${field} }`,
  (field) => `next { next { ${field} @include(if: true) } }`,
];

const ENCODINGS = [
  (text) => text,
  (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
];

const sdlWith = (fields) =>
  `type Query { thing: Thing } type Thing { id: ID next: Thing ${fields.map((field) => `${field}: Int`).join(' ')} }`;

/** An app in which each way, and only that one, selects a field of its own. */
function appOf(seed) {
  const random = seededRandom(seed);
  const files = {};
  const uses = random.shuffle(WAYS).map(([way, write], index) => {
    const [field, name, folder] = [`field${index}`, `Name${index}`, `app/part${index}/`];
    const selection = random.pick(SELECTIONS)(field);
    const gap = random.pick([' ', '\n  ']);
    const query = `query ${name} {${gap}thing {${gap}${selection}${gap}}${gap}}`;
    const written = write({
      name,
      selection,
      query,
      fragment: `fragment ${name} on Thing {${gap}${selection} }`,
    });
    for (const [path, text] of Object.entries(written)) files[folder + path] = random.pick(ENCODINGS)(text);
    return { way, field, folder };
  });
  return { files, uses };
}

test.each(seeds(SEED_COUNT))(
  'no removal of a used field passes, however its document is written: seed %i',
  async (seed) => {
    const { files, uses } = appOf(seed);
    const fields = [...uses.map(({ field }) => field), 'spare'];
    const cwd = folderWith({ ...files, 'old.graphql': sdlWith(fields) });
    const remove = async (removed) => {
      writeFiles(cwd, { 'new.graphql': sdlWith(fields.filter((field) => field !== removed)) });
      const { failed, findings } = await diff('old.graphql', 'new.graphql', { cwd, documents: DOCUMENTS });
      return { failed, hits: findings.filter(({ severity }) => severity === 'error') };
    };

    // A gate that failed everything would catch every removal, too.
    expect(await remove('spare')).toEqual({ failed: false, hits: [] });
    for (const { way, field, folder } of uses) {
      const { failed, hits } = await remove(field);
      const found = [...new Set(hits.map(({ code, file }) => `${code} ${file.startsWith(folder)}`))];
      const code = way in CHECKED_WAYS ? 'hit-validation' : 'hit-possible';
      expect.soft({ failed, found }, way).toEqual({ failed: true, found: [`${code} true`] });
    }
  },
  120_000,
);
