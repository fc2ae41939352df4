// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples are scripts
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { cacheLint, diff, GqltError, lint, validate } from '../../src/index.js';
import { configJsonSchema } from '../../src/project/config-schema.js';
import { gqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';
import { labels, projectWith } from './rules-support.js';

const configWith = (rules) =>
  `schema: schema.graphql\ndocuments: src\nextensions:\n  gqlt:\n    rules:\n      ${rules}\n`;

describe('levels', () => {
  const validated = async (rules, options = {}) => {
    const cwd = projectWith({
      '.graphqlrc.yml': configWith(rules),
      'src/a.graphql': 'query A { self { old } }',
    });
    return labels(await validate(undefined, { cwd, ...options }));
  };

  test.each([
    ['deprecated: error', {}, ['error deprecated 1']],
    ['deprecated: 0', {}, []],
    ['deprecated: error', { rules: { deprecated: 'warn' } }, ['warning deprecated 1']],
    ['deprecated: off', { deprecated: 'deny' }, ['error deprecated 1']],
    ['{ deprecated: off, too-deep: [warning, { depth: 1 }] }', {}, ['warning too-deep 1']],
    ['{ deprecated: off, too-deep: [warning, { depth: 1 }] }', { maxDepth: 2 }, []],
    [
      '{ deprecated: off, too-deep: [off, { depth: 1 }] }',
      { rules: { 'too-deep': 'error' } },
      ['error too-deep 1'],
    ],
    ['{ deprecated: off, too-deep: off }', { maxDepth: 1 }, ['error too-deep 1']],
  ])('%s with %j', async (rules, options, expected) => {
    expect(await validated(rules, options)).toEqual(expected);
  });

  test('too-deep with no depth is refused', async () => {
    await expect(validated('too-deep: error')).rejects.toThrow('has no depth');
  });

  test("a project's rules are added to those at the top", async () => {
    const config = `extensions: { gqlt: { rules: { deprecated: error, unused-fragment: off } } }
projects:
  one: { schema: schema.graphql, documents: one, extensions: { gqlt: { rules: { deprecated: off } } } }
  two: { schema: schema.graphql, documents: two }`;
    const text = 'query A { old } fragment F on Query { a }';
    const cwd = projectWith({ '.graphqlrc.yml': config, 'one/a.graphql': text, 'two/a.graphql': text });
    const { findings } = await validate(undefined, { cwd });
    expect(findings.map(({ file, severity }) => `${file} ${severity}`)).toEqual(['two/a.graphql error']);
  });

  test('the values of --variables have levels too', async () => {
    const cwd = projectWith({
      'a.graphql': 'query A($t: String) { self(text: $t) { a } }',
      'v.json': '{ "t": 1 }',
    });
    const [{ code }] = (await validate('a.graphql', { cwd, variables: 'v.json' })).findings;
    const result = await validate('a.graphql', { cwd, variables: 'v.json', rules: { [code]: 'warning' } });
    expect([result.summary.warning, result.failed]).toEqual([1, false]);
  });
});

describe('a wrong setting', () => {
  const WRONG = [
    ['deprecatd: error', 6, 'does not exist', 'Did you mean deprecated?'],
    ['"@graphql-eslint/input-name": error', 6, 'does not exist', 'Did you mean input-name?'],
    ['no-deprecated: error', 6, 'does not exist', 'Did you mean deprecated?'],
    ['known-directives: error', 6, 'does not exist', 'validate --strict'],
    ['alphabetize: error', 6, 'does not exist', 'none like it'],
    ['constructor: error', 6, 'does not exist', 'finding-codes.md'],
    ['deprecated: eror', 6, 'must be off, warning or error', 'Did you mean error?'],
    ['max-cost: { max: 5 }', 6, 'must be off, warning or error', '[error, { … }]'],
    ['field-removed: off', 6, 'must be safe, dangerous or breaking', ''],
    ['syntax-error: off', 6, 'cannot be set', 'syntax error'],
    ['hit-validation: off', 6, 'cannot be set', 'changes of diff'],
    ['deprecated: [error, { a: 1 }]', 6, 'has no option `a`', 'no options'],
    ['max-cost: [error, 5]', 6, 'needs its options to be a map', ''],
    ['too-deep:\n      - error\n      - dept: 3', 8, 'has no option `dept`', 'Did you mean depth?'],
    ['max-cost: [off, { max: many }]', 6, 'needs `max` to be a whole number', ''],
    [
      'naming-convention: [error, { types: pascalCase }]',
      6,
      'needs `types` to be',
      'Did you mean PascalCase?',
    ],
    [
      'naming-convention: [error, { types: { sufix: A } }]',
      6,
      'no option `types.sufix`',
      'Did you mean suffix?',
    ],
    [
      'naming-convention: [error, { allowLeadingUnderscores: true }]',
      6,
      'no option',
      'allowLeadingUnderscore?',
    ],
  ];
  const NOT_FOR_THE_JSON_SCHEMA = [
    [
      'naming-convention: [error, { types: { ignorePattern: "(" } }]',
      6,
      'regular expression',
      'Unterminated',
    ],
    [
      'naming-convention: [error, { "FieldDefinition > Name": camelCase }]',
      6,
      'from character 16',
      'A selector is',
    ],
    [
      'no-unused-fields: [error, { ignoredFieldSelectors: ["[parnt.name.value=A]"] }]',
      6,
      'no `parnt`',
      'parent?',
    ],
  ];

  test.each([...WRONG, ...NOT_FOR_THE_JSON_SCHEMA])('%s', async (rules, line, message, help) => {
    const cwd = projectWith({ '.graphqlrc.yml': configWith(rules), 'src/a.graphql': 'query A { a }' });
    const error = await lint(undefined, { cwd }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(GqltError);
    expect(error.message).toContain(message);
    expect(error.help ?? '').toContain(help);
    expect(error.place).toMatchObject({ file: '.graphqlrc.yml', line });
  });

  test('is refused by the JSON Schema too, which takes a right one', async () => {
    const { parse } = await import('yaml');
    const check = new Ajv({ strictTypes: false, strictTuples: false }).compile(configJsonSchema());
    const fits = (rules) => check(parse(configWith(rules)));
    expect(WRONG.map(([rules]) => rules).filter(fits)).toEqual([]);
    const right = `{ deprecated: 2, enum-value-added: breaking, too-deep: [error, { depth: 8 }],
        naming-convention: [warn, { types: PascalCase, "FieldDefinition[name.value=a]": { prefix: x } }] }`;
    expect(fits(right), JSON.stringify(check.errors)).toBe(true);
  });

  test.each(['deprecated', 'deprecated=[error', 'deprecated=*a', 'deprecated=loud'])(
    '--rule %s is exit 2',
    async (rule) => {
      const { status, stderr } = await gqlt(['lint', '--rule', rule], { cwd: projectWith({}) });
      expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*deprecated/m)]);
    },
  );
});

describe('diff', () => {
  const OLD = 'type Query { size: Size, old: Int }\nenum Size { S }\ntype Spare { a: Int, b: Int }';
  const NEW = 'type Query { size: Size }\nenum Size {\nS\nM\n}\ntype Spare { a: Int }';
  const changed = (next, options = {}, files = {}) =>
    diff('old.graphql', 'new.graphql', {
      cwd: folderWith({ 'old.graphql': OLD, 'new.graphql': next, ...files }),
      ...options,
    });
  const verdicts = ({ findings }) =>
    Object.fromEntries(findings.map((each) => [each.coordinate, each.severity]));

  test('a kind of change gets the chosen verdict, and lowering one raises no finding', async () => {
    const config =
      'extensions: { gqlt: { rules: { enum-value-added: breaking, field-removed: dangerous } } }';
    const result = await changed(NEW, {}, { '.graphqlrc.yml': config });
    expect(verdicts(result)).toEqual({ 'Size.M': 'breaking', 'Query.old': 'dangerous', 'Spare.b': 'safe' });
    expect([result.summary.breaking, result.failed]).toEqual([1, true]);
  });

  test('a raised change can be accepted', async () => {
    const rules = { 'enum-value-added': 'breaking', 'field-removed': 'safe' };
    const result = await changed(NEW, { rules, accept: 'accepted.json', updateAccepted: true });
    expect([result.summary.accepted, result.failed]).toEqual([1, false]);
  });

  test('no rule and no comment hides a hit', async () => {
    const files = { 'a.graphql': '# gqlt-disable-file unknown-field, hit-validation\nquery A { old }' };
    const rules = { 'field-removed': 'safe', 'unknown-field': 'off' };
    const result = await changed(NEW, { rules, documents: 'a.graphql' }, files);
    expect([result.summary.hits, result.failed]).toEqual([1, true]);
  });

  test('a comment in the new schema silences a change, and is reported once the change is released', async () => {
    const next = NEW.replace('M\n', '# gqlt-disable-next-line enum-value-added\nM\n');
    const result = await changed(next);
    expect([verdicts(result)['Size.M'], result.summary.silenced]).toEqual([undefined, 1]);
    expect(labels(await changed(next, {}, { 'old.graphql': next }))).toEqual([
      'warning unused-suppression 4',
    ]);
  });

  test('the report still shows the hits of a silenced change', async () => {
    const cwd = folderWith({
      'old.graphql': 'type Query { a(x: Int): Int }',
      'new.graphql': '# gqlt-disable-file required-argument-added\ntype Query { a(x: Int, y: Int!): Int }',
      'a.graphql': 'query A { a }',
    });
    const { status, stdout } = await gqlt(
      ['diff', 'old.graphql', 'new.graphql', '--documents', 'a.graphql'],
      { cwd },
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(/a\.graphql:1:11.*1 finding silenced/s);
  });
});

test('cache lint takes levels and comments', async () => {
  const files = {
    'schema.graphql': 'type Query { shelf: Shelf } type Shelf { id: ID, a: Int, b: Int }',
    'a.graphql': 'query A { shelf { a } }\nquery B { shelf { id b } }',
  };
  const linted = (more, options = {}) =>
    cacheLint('a.graphql', { cwd: folderWith({ ...files, ...more }), ...options });
  const { findings, failed } = await linted({});
  expect(failed).toBe(true);
  const codes = [...new Set(findings.map(({ code }) => code))];

  const lowered = await linted({}, { rules: Object.fromEntries(codes.map((code) => [code, 'warning'])) });
  expect([lowered.summary.warning, lowered.failed]).toEqual([findings.length, false]);
  const silenced = await linted({ 'a.graphql': `${files['a.graphql']}\n# gqlt-disable-file ${codes}` });
  expect(silenced).toMatchObject({ findings: [], summary: { silenced: findings.length } });
});
