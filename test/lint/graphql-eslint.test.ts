import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { versionInfo } from 'graphql';
import { expect, test } from 'vitest';
import { lint, validate } from '../../src/index.js';
import { LINT_RULES } from '../../src/lint/list.js';
import { readIn } from '../support/folder.js';
import { judge } from './judge.js';

const cwd = join(import.meta.dirname, 'fixtures');
const files = ['schema.graphql', ...readdirSync(join(cwd, 'ops')).map((name) => `ops/${name}`)];
const judged = (rules) => judge(cwd, { schema: 'schema.graphql', documents: 'ops/*', files, rules });

const underscores = { allowLeadingUnderscore: true, allowTrailingUnderscore: true };

/**
 * A rule, its options, and the lines that only one of the two flags. Each of those is a difference that the migration
 * page lists.
 */
const SETTINGS = [
  [
    'naming-convention',
    {
      types: 'PascalCase',
      FieldDefinition: 'camelCase',
      InputValueDefinition: 'camelCase',
      DirectiveDefinition: 'camelCase',
      EnumValueDefinition: 'UPPER_CASE',
      VariableDefinition: 'camelCase',
      OperationDefinition: { style: 'PascalCase', forbiddenPrefixes: ['Shelf'] },
      FragmentDefinition: 'PascalCase',
      'FieldDefinition[parent.name.value=Query]': {
        forbiddenPrefixes: ['get'],
        forbiddenSuffixes: ['Query'],
      },
      'ObjectTypeDefinition,ObjectTypeExtension': { forbiddenSuffixes: ['Type'] },
    },
    { theirs: ['extend type LidType {'] },
  ],
  [
    'naming-convention',
    {
      ...underscores,
      types: { forbiddenPatterns: [/interface$/i] },
      ScalarTypeDefinition: { suffix: 'scalar' },
      FieldDefinition: { style: 'camelCase', ignorePattern: '^URL' },
      'FieldDefinition[gqlType.gqlType.name.value=Boolean]': { requiredPrefixes: ['is', 'has'] },
      'OperationDefinition[operation=mutation]': { prefix: 'Do' },
      'EnumValueDefinition[name.value!=/^[A-Z]/]': { requiredSuffixes: ['2'] },
      FragmentDefinition: { style: 'camelCase', requiredPattern: /_(?<PascalCase>.+)$/ },
    },
  ],
  ['require-deprecation-reason'],
  ['no-unreachable-types', undefined, { theirs: ['extend type LidType {', 'type FaceEdge {'] }],
  ['unique-enum-value-names', undefined, { ours: ['oldest_2'] }],
  [
    'unique-operation-name',
    undefined,
    { theirs: ['query ShelfPage($shelf_id: ID!, $first: Int, $first: Int) {'] },
  ],
  ['unique-fragment-name', undefined, { theirs: ['fragment spare_Fragment on Book {'] }],
  ['no-anonymous-operations'],
  ['no-duplicate-fields'],
  ['require-description', { types: true, DirectiveDefinition: true, OperationDefinition: true }],
  [
    'require-description',
    {
      types: true,
      UnionTypeDefinition: false,
      FieldDefinition: true,
      InputValueDefinition: true,
      EnumValueDefinition: true,
      ignoredSelectors: ['[type=ObjectTypeDefinition][name.value=/(Connection|Edge)$/]', '[name.value=id]'],
    },
  ],
  [
    'require-deprecation-date',
    undefined,
    { ours: ['g: Int @deprecated(reason: "Going.", deletionDate: "31/02/2999")'] },
  ],
  ['require-deprecation-date', { argumentName: 'reason' }],
  ['no-hashtag-description'],
  ['description-style'],
  ['description-style', { style: 'inline' }],
  ['no-typename-prefix'],
  ['strict-id-in-types', undefined, { theirs: ['type LidType {'] }],
  [
    'strict-id-in-types',
    {
      acceptedIdNames: ['id', '_id'],
      acceptedIdTypes: ['ID', 'String'],
      exceptions: { types: ['LidType'], suffixes: ['Connection'] },
    },
  ],
  ['input-name'],
  ['input-name', { checkInputType: true }],
  ['input-name', { checkInputType: true, caseSensitiveInputType: false, checkQueries: true }],
  ['no-scalar-result-type-on-mutation'],
  ['require-nullable-result-in-root'],
  ['relay-arguments'],
  ['relay-arguments', { includeBoth: false }],
  ['relay-connection-types'],
  ['relay-edge-types'],
  [
    'relay-edge-types',
    { withEdgeSuffix: false, shouldImplementNode: false, listTypeCanWrapOnlyEdgeType: false },
  ],
  ['relay-page-info'],
  ['no-unused-fields', { ignoredFieldSelectors: ['[parent.name.value=/Connection$/][name.value=pageInfo]'] }],
  ['require-selections', undefined, { theirs: ['...BookCard', '...BookCard', 'search(text: "a") {'] }],
  [
    'require-selections',
    { fieldName: ['id', 'name'], requireAllFields: true },
    { theirs: ['...BookCard', '...BookCard', 'search(text: "a") {'] },
  ],
  ['require-import-fragment'],
  [
    'match-document-filename',
    {
      fileExtension: '.graphql',
      query: 'kebab-case',
      fragment: 'PascalCase',
      mutation: { style: 'matchDocumentStyle', suffix: '.mutation' },
    },
  ],
  ['match-document-filename', { mutation: { style: 'snake_case', prefix: 'do.' }, fragment: 'kebab-case' }],
];

const linesOf = (findings) => [...new Set(findings.map(({ file, line }) => `${file}:${line}`))];

function textsOnlyIn(lines, others) {
  return lines
    .filter((line) => !others.includes(line))
    .map((line) => line.split(':'))
    .map(([file, number]) => readIn(cwd, file).split('\n')[number - 1].trim());
}

test.each(SETTINGS.map(([code, options, only]) => ({ code, options, only })))(
  '$code flags the lines that graphql-eslint flags (%#)',
  async ({ code, options, only }) => {
    const rules = { [code]: options ? ['warn', options] : 'warn' };
    const { findings } = await lint('ops', { cwd, schema: 'schema.graphql', rules });
    const [ours, theirs] = [linesOf(findings.filter((each) => each.code === code)), linesOf(judged(rules))];
    expect(ours).not.toEqual([]);
    expect({ ours: textsOnlyIn(ours, theirs), theirs: textsOnlyIn(theirs, ours) }).toEqual({
      ours: [],
      theirs: [],
      ...only,
    });
  },
);

test('every rule but our own two is judged', () => {
  const unjudged = LINT_RULES.filter(({ code }) => !SETTINGS.some(([judgedCode]) => judgedCode === code));
  expect(unjudged.map(({ code }) => code)).toEqual(['max-cost', 'unbounded-list']);
});

// graphql-eslint supports graphql 16 only, and on 17 its rule finds nothing.
test.skipIf(versionInfo.major > 16).each([1, 2, 3])(
  'a depth of one more than a maxDepth of %i refuses the same operation',
  async (maxDepth) => {
    const file = 'ops/shelf-page.graphql';
    const theirs = judged({ 'selection-set-depth': ['warn', { maxDepth }] }).filter(
      (each) => each.file === file,
    );
    const rules = { 'too-deep': ['error', { depth: maxDepth + 1 }] };
    const { findings } = await validate('ops', { cwd, schema: 'schema.graphql', rules });
    const ours = findings.filter((each) => each.code === 'too-deep' && each.file === file);
    expect([ours.length > 0, theirs.length > 0]).toEqual([maxDepth < 3, maxDepth < 3]);
  },
);
