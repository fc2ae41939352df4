import {
  buildSchema,
  NoUnusedFragmentsRule,
  parse,
  print,
  separateOperations,
  specifiedRules,
  validate,
} from 'graphql';
import { expect, test } from 'vitest';
import { checkDocuments } from '../../src/validation/index.js';
import { documentsOf } from '../support/documents.js';
import { seededRandom, seeds } from '../support/random.js';
import { randomOperation } from '../support/random-operation.js';
import { randomSdl } from '../support/random-schema.js';
import { schemaOf } from '../support/schema.js';
import { colliding, MERGING_SDL } from './colliding.js';

const RUNS = Number(process.env.GQLT_FUZZ_RUNS ?? 400);

/** An unused fragment is only a warning to gqlt. */
const RULES = specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule);

const inTemplate = (text) => text.replace(/[\\`$]/g, '\\$&');

const HOSTS = {
  graphql: (texts) => texts.join('\n'),
  tsx: (texts) =>
    texts.map((text, index) => `export const D${index} = gql\`${inTemplate(text)}\`;`).join('\n'),
  js: (texts) => `run(graphql(${JSON.stringify(texts.join('\n'))}));`,
  vue: (texts) => `<script>const d = /* GraphQL */ \`${inTemplate(texts.join('\n'))}\`</script>`,
};

function scatter(document, random) {
  const piles = Array.from({ length: random.int(1, 4) }, () => []);
  for (const definition of random.shuffle(document.definitions)) random.pick(piles).push(print(definition));
  return Object.fromEntries(
    piles.map((texts, index) => {
      const extension = random.pick(Object.keys(HOSTS));
      return [`file${index}.${extension}`, HOSTS[extension](texts)];
    }),
  );
}

/** Compares the verdict on the whole, and on each operation. Returns whether the whole is valid. */
async function expectAgreement({ model, judge }, document, random, label) {
  const documents = await documentsOf(scatter(document, random));
  const errors = checkDocuments(model, documents).filter(({ severity }) => severity === 'error');
  const expected = validate(judge, document, RULES);
  const story = `${label}\n${print(document)}\n${[...expected, ...errors].map(({ message }) => message).join('\n')}`;

  expect(errors.length === 0, story).toBe(expected.length === 0);
  if (documents.findings.length > 0) return false;
  const refused = Object.entries(separateOperations(document)).filter(
    ([, own]) => validate(judge, own).length > 0,
  );
  const affected = new Set(errors.flatMap(({ operations = [] }) => operations));
  expect([...affected].sort(), story).toEqual(refused.map(([name]) => name).sort());
  return expected.length === 0;
}

const schemasOf = (sdl) => ({ model: schemaOf(sdl), judge: buildSchema(sdl) });

/** Swaps a word for another of the text, or drops it. Names of definitions stay, so they stay unique. */
function slip(text, random) {
  const words = [
    ...text.matchAll(
      /(?<!fragment |query |mutation |subscription |[\w"])(?!query|mutation|subscription)\w+|!/g,
    ),
  ];
  const { 0: word, index } = random.pick(words);
  const other = random.pick(['', 'null', random.pick(words)[0], random.pick(words)[0]]);
  try {
    return parse(text.slice(0, index) + other + text.slice(index + word.length));
  } catch {
    return parse(text);
  }
}

test("on random schemas, the verdict is graphql-js's however the definitions are spread", async () => {
  const verdicts = [];
  const schemas = seeds(10).map((seed) => schemasOf(randomSdl(seed)));
  for (const seed of seeds(RUNS)) {
    const random = seededRandom(seed);
    const both = random.pick(schemas);
    const document = slip(randomOperation(both.judge, random).text, random);
    if (document.definitions.some(({ name }) => !name)) continue;
    verdicts.push(await expectAgreement(both, document, random, `seed ${seed}`));
  }
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(RUNS / 10);
  expect(verdicts.filter((isValid) => !isValid).length).toBeGreaterThan(RUNS / 10);
});

const MERGING = schemasOf(MERGING_SDL);

test("fields merge exactly when graphql-js's pairwise rule says so", async () => {
  const verdicts = [];
  for (const seed of seeds(RUNS)) {
    const random = seededRandom(seed);
    const text = `query One { next ${colliding(random, 'I', 3, ['F', 'G'])} }
      query Two { next ${colliding(random, 'I', 2, ['F', 'G'])} }
      fragment F on I ${colliding(random, 'I', 2, ['G'])}
      fragment G on I ${colliding(random, 'I', 2, [])}`;
    verdicts.push(await expectAgreement(MERGING, parse(text), random, `seed ${seed}`));
  }
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(RUNS / 5);
  expect(verdicts.filter((isValid) => !isValid).length).toBeGreaterThan(RUNS / 5);
});

test('a large fragment that many operations spread is judged for each as graphql-js judges it', async () => {
  const padding = Array.from({ length: 100 }, (_, index) => `p${index}: m`).join(' ');
  for (const seed of seeds(RUNS / 16)) {
    const random = seededRandom(seed);
    const some = (depth, fragments) => colliding(random, 'I', depth, fragments).slice(1, -1);
    const operations = Array.from({ length: 14 }, (_, index) => {
      const variable = random.chance(0.9) ? '($v: Int)' : random.pick(['', '($v: ID)', '($v: Int, $w: Int)']);
      return `query Q${index}${variable} { next { ${some(2, ['G'])} ...F } }`;
    });
    const text = `${operations.join('\n')}
      fragment F on I { ${padding} v: n(x: $v) next { ${padding} ${some(1, [])} } ${some(2, ['G'])} ...G }
      fragment G on I { w: n(x: $v) ${some(2, [])} }`;
    await expectAgreement(MERGING, parse(text), random, `seed ${seed}`);
  }
});
