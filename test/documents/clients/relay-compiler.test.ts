import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, parse, TypeInfo, visit, visitWithTypeInfo } from 'graphql';
import compiler from 'relay-compiler';
import { expect, test } from 'vitest';
import { measureCoverage } from '../../../src/coverage/index.js';
import { withClientSchema } from '../../../src/load/schema/client.js';
import { validateDocuments } from '../../../src/validation/validate.js';
import { documentsOf } from '../../support/documents.js';
import { folderWith, readIn } from '../../support/folder.js';
import { seeds } from '../../support/random.js';
import { partOf, schemaOf } from '../../support/schema.js';
import { FARM_SDL, LOCAL_SDL, randomRelayApp } from './relay-app.js';

const schema = schemaOf(FARM_SDL);
const built = buildSchema(FARM_SDL);
const clientSchema = withClientSchema(schema, [partOf(LOCAL_SDL)]);

/** The text of each request that relay-compiler makes of an app. */
function compile(files, settings = {}) {
  const config = {
    src: 'src',
    schema: 'schema.graphql',
    language: 'javascript',
    schemaExtensions: ['local'],
    ...settings,
  };
  const folder = folderWith({
    ...files,
    'schema.graphql': FARM_SDL,
    'local/local.graphql': LOCAL_SDL,
    'relay.config.json': JSON.stringify(config),
  });
  execFileSync(compiler, ['--noWatchman'], { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  return readdirSync(join(folder, 'src/__generated__')).flatMap((name) => {
    const text = /"text": (".*")/.exec(readIn(folder, `src/__generated__/${name}`))?.[1];
    return text ? [JSON.parse(text)] : [];
  });
}

/** The fields and arguments in some requests. What is read through an interface is read of all that implement it. */
function coordinatesIn(requests) {
  const found = new Set();
  const info = new TypeInfo(built);
  const Field = ({ name, arguments: given = [] }) => {
    const parent = info.getParentType();
    if (name.value === '__typename') return;
    for (const owner of [parent, ...built.getImplementations(parent).objects]) {
      found.add(`${owner}.${name.value}`);
      for (const argument of given) found.add(`${owner}.${name.value}(${argument.name.value}:)`);
    }
  };
  for (const request of requests) visit(parse(request), visitWithTypeInfo(info, { Field }));
  return [...found].sort();
}

function coordinatesSentBy(documents) {
  const fields = measureCoverage(schema, documents)
    .types.filter(({ kind }) => kind !== 'enum')
    .flatMap(({ name, fields }) => fields.map((field) => ({ ...field, name: `${name}.${field.name}` })));
  return fields
    .flatMap((field) => [
      field,
      ...field.arguments.map((each) => ({ ...each, name: `${field.name}(${each.name}:)` })),
    ])
    .flatMap(({ name, used }) => (used ? [name] : []))
    .sort();
}

async function expectAgreement(files, settings) {
  const requests = compile(files, settings);
  const documents = await documentsOf(files, { client: { client: 'relay', config: settings } });
  expect(validateDocuments({ schema, clientSchema }, documents)).toEqual([]);
  expect(coordinatesSentBy(documents)).toEqual(coordinatesIn(requests));
}

test.each(seeds(Number(process.env.RELAY_SEEDS ?? 25)))(
  'app %i sends what relay-compiler makes of it',
  (seed) => expectAgreement(randomRelayApp(seed)),
);

const appOf = (definitions) =>
  Object.fromEntries(
    definitions.map((text) => [
      `src/${/\w+ (\w+)/.exec(text)[1].replace('Query', '')}.js`,
      `graphql\`${text}\``,
    ]),
  );

test('arguments in the header of a fragment', () =>
  expectAgreement(
    appOf([
      'query HomeQuery { farm { ...Photo(wide: true) } }',
      'fragment Photo($wide: Boolean, $order: Order, $named: Boolean! = false) on Farm { photo(wide: $wide, order: $order) name @include(if: $named) }',
    ]),
    { featureFlags: { enable_fragment_argument_transform: true } },
  ));

test('a resolver that points at an object of the server', () =>
  expectAgreement({
    ...appOf(['query HomeQuery { shed { mascot @waterfall { horn farm { name } } } }']),
    'src/mascot.js': '/**\n * @relayField Shed.mascot: Goat\n */\nexport function mascot() {}',
  }));

test('an updatable query is not sent', () =>
  expectAgreement(
    appOf(['query HomeQuery { shed { size } }', 'query EditQuery @updatable { farm { name } }']),
  ));

test.each([
  [
    'field-conflict',
    [
      'query HomeQuery { farm { photo(wide: false) ...Photo @arguments(wide: true) } }',
      'fragment Photo on Farm @argumentDefinitions(wide: { type: "Boolean" }) { photo(wide: $wide) }',
    ],
  ],
  [
    'invalid-value',
    [
      'query HomeQuery { farm { ...Photo } }',
      'fragment Photo on Farm @argumentDefinitions(order: { type: Order, defaultValue: NEAREST }) { photo(order: $order) }',
    ],
  ],
  ['syntax-error', ['fragment Photo($wide: Boolean) on Farm { photo(wide: $wide) }']],
  ['impossible-spread', ['fragment Wind on Weather @refetchable(queryName: "WindQuery") { wind }']],
  ['unknown-directive', ['query HomeQuery { farm { name @nonreactive } }']],
])('both refuse: %s', async (code, definitions) => {
  const files = appOf(definitions);
  const documents = await documentsOf(files, { client: { client: 'relay', config: {} } });
  expect(() => compile(files)).toThrow();
  expect(validateDocuments({ schema }, documents).map((finding) => finding.code)).toEqual([code]);
});
