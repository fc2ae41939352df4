// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples are scripts
import { describe, expect, test } from 'vitest';
import { lint, validate } from '../../src/index.js';
import { gqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';
import { labels, projectWith } from './rules-support.js';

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
