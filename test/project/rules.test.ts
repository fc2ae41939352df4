// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples are scripts
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { cacheLint, diff, GqltError, lint, validate } from '../../src/index.js';
import { configJsonSchema } from '../../src/project/config-schema.js';
import { gqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';

const SCHEMA = 'type Query { a: Int, old: Int @deprecated(reason: "Use a."), self(text: String): Query }';

const configWith = (rules) =>
  `schema: schema.graphql\ndocuments: src\nextensions:\n  gqlt:\n    rules:\n      ${rules}\n`;
const projectWith = (files) => folderWith({ 'schema.graphql': SCHEMA, ...files });
const labels = ({ findings }) => findings.map(({ severity, code, line }) => `${severity} ${code} ${line}`);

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

describe('comments', () => {
  const validated = (text, options = {}, name = 'a.graphql') =>
    validate(name, { cwd: projectWith({ [name]: text }), ...options });
  const NEXT = '# gqlt-disable-next-line';

  test.each([
    ['one line only', `query A {\n${NEXT} deprecated\nold\nb: old\n}`, ['warning deprecated 4'], 1],
    [
      'several codes and a reason',
      `query A {\n${NEXT} deprecated,unknown-field -- soon, really\nold nope\n}`,
      [],
      2,
    ],
    [
      'past other comments',
      `query A {\n${NEXT} deprecated\n${NEXT} unknown-field\n# Why.\nold nope\n}`,
      [],
      2,
    ],
    ['with CRLF', `query A {\r\n#gqlt-disable-next-line deprecated\r\nold\r\n}`, [], 1],
    ['after a field', `query A {\nold ${NEXT} deprecated\nb: old\n}`, ['warning deprecated 2'], 1],
    ['a whole file', 'query A {\nold\nb: old\n}\n# gqlt-disable-file deprecated', [], 2],
    [
      'not in a string',
      `query A {\nself(text: """\n${NEXT} deprecated\n""") { old }\n}`,
      ['warning deprecated 4'],
    ],
    ['nothing there', `query A {\n${NEXT} deprecated\na\n}`, ['warning unused-suppression 2']],
    [
      'one code of two',
      `query A {\n${NEXT} deprecated, unknown-field\nold\n}`,
      ['warning unused-suppression 2'],
      1,
    ],
    [
      'at the end',
      `query A { old }\n${NEXT} deprecated`,
      ['warning deprecated 1', 'warning unused-suppression 2'],
    ],
    ['no code', `${NEXT}\nquery A { old }`, ['warning unused-suppression 1', 'warning deprecated 2']],
    ['an unknown form', 'query A { a } # gqlt-disable-line deprecated', ['warning unused-suppression 1']],
    ["another check's code", `${NEXT} naming-convention\nquery A { a }`, []],
    ['a rule that did not run', `${NEXT} too-deep\nquery A { a }`, []],
    [
      'a syntax error',
      '# gqlt-disable-file syntax-error\nquery A {',
      ['warning unused-suppression 1', 'error syntax-error 2'],
    ],
  ])('%s', async (_, text, expected, silenced = undefined) => {
    const result = await validated(text);
    expect([labels(result), result.summary.silenced]).toEqual([expected, silenced]);
  });

  test('an unknown code gets a suggestion, and can be made an error', async () => {
    const result = await validated(`${NEXT} deprecatd\nquery A { a }`, {
      rules: { 'unused-suppression': 'error' },
    });
    expect(result).toMatchObject({ failed: true, findings: [{ help: 'Did you mean deprecated?' }] });
  });

  test('in templates, where one for the file covers the others, and one that cannot be checked', async () => {
    const script = `const a = gql\`query A {
      ${NEXT} deprecated
      old
      # gqlt-disable-file unknown-field
    }\`;
    const b = gql\`query B { nope old }\`;
    const c = gql\`query C {
      ${NEXT} computed-document
      \${fields()}
    }\`;`;
    const result = await validated(script, {}, 'a.ts');
    expect([labels(result), result.summary.silenced]).toEqual([['warning deprecated 6'], 3]);
  });

  test('in a schema, above a description or below it, and in an extension', async () => {
    const files = {
      'api/a.graphql': `type Query {
        ${NEXT} naming-convention
        """
        Two lines, \\""" and a # sign.
        """
        a_b: Int
        "One line."
        ${NEXT} naming-convention
        c_d: Int
        e_f: Int
      }`,
      'api/b.graphql': `extend type Query {\n${NEXT} naming-convention\ng_h: Int\n}`,
    };
    const result = await lint('api', { cwd: folderWith(files) });
    expect([labels(result), result.summary.silenced]).toEqual([['warning naming-convention 10'], 3]);
  });

  test('one that only some of the projects need is in use', async () => {
    const cwd = projectWith({
      '.graphqlrc.yml':
        'projects:\n  a: { schema: schema.graphql, documents: src }\n  b: { schema: b.graphql, documents: src }',
      'b.graphql': 'type Query { old: Int }',
      'src/a.graphql': `${NEXT} deprecated\nquery A { old }`,
    });
    expect(await validate(undefined, { cwd })).toMatchObject({ findings: [], summary: { silenced: 1 } });
  });

  test('one whose cause may lie in a file that was not named is not judged', async () => {
    const files = {
      'src/a.graphql': 'query A { a }',
      'src/b.graphql': `${NEXT} unique-operation-name\nquery A { b: a }`,
    };
    const cwd = projectWith(files);
    expect(labels(await lint('src/b.graphql', { cwd }))).toEqual([]);
    expect(await lint('src', { cwd })).toMatchObject({ findings: [], summary: { silenced: 1 } });
  });

  test('the report counts what was silenced', async () => {
    const cwd = projectWith({ 'a.graphql': `${NEXT} deprecated\nquery A { old }` });
    const { stdout } = await gqlt(['validate', 'a.graphql'], { cwd });
    expect(stdout).toBe('No problems in 1 operation from 1 file. 1 finding silenced.\n');
  });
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
