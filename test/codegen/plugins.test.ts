import { describe, expect, it } from 'vitest';
import { gqlt } from '../support/cli.js';
import { folderWith, readIn } from '../support/folder.js';
import { bothWays, exportsOf } from './support/compare.js';
import { dependenciesOf, judgedFiles, MAJORS } from './support/judge.js';
import { fixture } from './support/server.js';
import { COMPILER_TIMEOUT, checkTypeScript } from './support/tools.js';

const SDL = fixture('plugins/schema.graphql');
const DOCUMENTS = fixture('plugins/documents.graphql');

const OPTIONS = {
  none: {},
  scalars: { scalars: { Date: { input: 'string', output: 'Date' }, Money: '../money#Money', ID: 'number' } },
  strictScalars: {
    strictScalars: true,
    scalars: { Date: 'string', Money: '{ cents: number }' },
    useTypeImports: true,
  },
  defaultScalarType: { defaultScalarType: 'symbol', arrayInputCoercion: false },
  enumsAsTypes: { enumsAsTypes: true, futureProofEnums: true, futureProofUnions: true },
  enumsAsConst: { enumsAsConst: true, enumType: 'const' },
  futureProofEnums: { futureProofEnums: true, enumType: 'native' },
  keep: { namingConvention: 'keep' },
  constantCase: { namingConvention: 'change-case-all#constantCase' },
  namingParts: { namingConvention: { enumValues: 'change-case-all#upperCase', transformUnderscore: true } },
  twoFunctions: { namingConvention: { enumValues: 'change-case-all#upperCase#snakeCase' } },
  affixes: { typesPrefix: 'I', typesSuffix: 'Type', enumPrefix: false },
  avoidOptionals: { avoidOptionals: true },
  avoidSome: { avoidOptionals: { field: true, defaultValue: true } },
  maybeValue: { maybeValue: 'T | null | undefined' },
  inputMaybeValue: { inputMaybeValue: 'T | undefined' },
  skipTypename: { skipTypename: true },
  nonOptionalTypename: { nonOptionalTypename: true, skipTypeNameForRoot: true },
  bothTypenames: { nonOptionalTypename: true, skipTypename: true },
  immutableTypes: { immutableTypes: true },
  onlyOperationTypes: { onlyOperationTypes: true, exportFragmentSpreadSubTypes: true },
  dedupeOperationSuffix: { dedupeOperationSuffix: true },
  omitOperationSuffix: { omitOperationSuffix: true, operationResultSuffix: 'Result' },
  documentMode: { documentMode: 'string', useImplementingTypes: true, addUnderscoreToArgsType: true },
};

function project(major, generates, documents) {
  return folderWith({
    'package.json': JSON.stringify({ devDependencies: dependenciesOf(major) }),
    'codegen.json': JSON.stringify({ schema: 'schema.graphql', documents: 'documents.graphql', generates }),
    'schema.graphql': SDL,
    'documents.graphql': documents,
  });
}

/** Both tools' files for some outputs, as `[path, theirs, ours]`. */
async function madeByBoth(major, generates, documents = DOCUMENTS) {
  const cwd = project(major, generates, documents);
  const { status, stderr } = await gqlt(['codegen'], { cwd });
  expect(status, stderr).toBe(0);
  const files: [string, string, string][] = [];
  for (const [path, output] of Object.entries(generates)) {
    const theirs = await judgedFiles(major, path, output, SDL, [documents]);
    for (const [name, text] of Object.entries<string>(theirs)) files.push([name, text, readIn(cwd, name)]);
  }
  return files;
}

async function expectAlike(major, generates, documents = DOCUMENTS) {
  const checks = {};
  for (const [path, theirs, ours] of await madeByBoth(major, generates, documents)) {
    expect.soft(exportsOf(ours), path).toEqual(exportsOf(theirs));
    const module = path.replace(/\.ts$/, '.js');
    checks[`theirs/${path}`] = `// @ts-nocheck\n${theirs}`;
    checks[`ours/${path}`] = ours;
    checks[path.replaceAll('/', '-')] = bothWays(theirs, `./theirs/${module}`, `./ours/${module}`);
  }
  const money = "export type { Money } from '../money.js';";
  const shared = {
    'money.ts': 'export class Money { readonly cents = 0; }',
    'theirs/money.ts': money,
    'ours/money.ts': money,
  };
  checkTypeScript({ ...checks, ...shared }, { forBundler: true });
}

const withEachOption = (name, output) =>
  Object.fromEntries(
    Object.entries(OPTIONS).map(([key, config]) => [`${key}/${name}`, { ...output, config }]),
  );

describe.for(MAJORS)('beside GraphQL Code Generator %i', { timeout: COMPILER_TIMEOUT }, (major) => {
  const types = major < 6 ? ['typescript', 'typescript-operations'] : ['typescript-operations'];

  it('the plugins export the same names and types under each option', async () => {
    await expectAlike(major, {
      ...withEachOption('operations.ts', { plugins: [...types, 'typed-document-node'] }),
      ...(major < 6 ? {} : withEachOption('schema.ts', { plugins: ['typescript'] })),
    });
  });

  it('the client preset exports the same names and types under each option', async () => {
    await expectAlike(major, {
      ...withEachOption('', { preset: 'client' }),
      'unmasked/': { preset: 'client', presetConfig: { fragmentMasking: false, gqlTagName: 'gql' } },
      'renamed/': { preset: 'client', presetConfig: { fragmentMasking: { unmaskFunctionName: 'unmask' } } },
    });
  });

  const expectAlikeFor = (documents) =>
    expectAlike(major, { 'plain.ts': { plugins: types }, 'masked/': { preset: 'client' } }, documents);

  it('the same fields are optional in a conditional inline fragment', async () => {
    await expectAlikeFor(`
      query OnObject($on: Boolean!) { pet(by: { id: 1 }) { id ... @include(if: $on) { name keeper { id } } } }
      query OnInterface($on: Boolean!) { node(id: 1) { id ... on Keeper @skip(if: $on) { pets { id } } } }
      query Narrowed($on: Boolean!) { node(id: 1) { id ... on Keeper { ... @skip(if: $on) { pets { id } } } } }
      query Spread($on: Boolean!) { node(id: 1) { id ...Pets } }
      fragment Pets on Keeper { age ... on Keeper @include(if: $on) { pets { id } } }`);
  });

  it('a literal condition leaves a field optional, and stays in the document', async () => {
    const documents = `
      query Off { pet(by: { id: 1 }) { id name @include(if: false) keeper @skip(if: true) { id } } }
      query On { pet(by: { id: 1 }) { id @skip(if: false) ...Colored @skip(if: true) } }
      fragment Colored on Pet { color }`;
    await expectAlikeFor(documents);
    const output = { preset: 'client', config: { documentMode: 'string' } };
    const [[, , ours]] = await madeByBoth(major, { 'text/': output }, documents);
    expect(ours).toContain('name @include(if: false)');
  });

  it('a required list of nullable items takes the same values', async () => {
    await expectAlikeFor(`
      query Flat($ids: [ID]!) { search(filter: { since: 1, ids: $ids }) { __typename } }
      query Nested($grid: [[Int]!]!) { pets_by_ID(ids: [], grid: $grid) { id } }`);
  });

  it('combined fragments have the same types, apart from deferred ones', async () => {
    const output = { plugins: types, config: { inlineFragmentTypes: 'combine' } };
    await expectAlike(major, { 'combined.ts': output }, DOCUMENTS.replace(' @defer', ''));
  });

  it('the hooks have the same names and types', async () => {
    const plugins = [...types, 'typescript-react-apollo'];
    const { dedupeOperationSuffix, omitOperationSuffix, keep, affixes } = OPTIONS;
    const configs = [{ withRefetchFn: true }, dedupeOperationSuffix, omitOperationSuffix, keep, affixes];
    await expectAlike(
      major,
      Object.fromEntries(configs.map((config, index) => [`hooks/${index}.ts`, { plugins, config }])),
    );
  });

  it('the hooks keep their own documents beside typed ones of other names', async () => {
    const typed = { documentVariablePrefix: 'Typed', fragmentVariablePrefix: 'Typed' };
    const plugins = [...types, 'typescript-react-apollo', { 'typed-document-node': typed }];
    await expectAlike(major, { 'both.ts': { plugins } });
  });

  it('persisted documents have the same hashes and texts', async () => {
    const files = await madeByBoth(major, {
      'usual/': { preset: 'client', presetConfig: { persistedDocuments: true } },
      'chosen/': { preset: 'client', presetConfig: { persistedDocuments: { hashAlgorithm: 'sha256' } } },
    });
    const stores = files.filter(([path]) => path.endsWith('.json'));
    expect(stores).toHaveLength(2);
    for (const [, theirs, ours] of stores) expect(JSON.parse(ours)).toEqual(JSON.parse(theirs));
  });
});
