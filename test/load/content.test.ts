import { gzipSync } from 'node:zlib';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { CheckFailure } from '../../src/core/errors.js';
import { folderWith } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';
import { GITHUB_15 } from '../support/schema.js';

const SDL = '"""\nCafé “menu”\nof the day\n"""\ntype Query {\n  dish(size: Int = 1): String\n}\n';
const INTROSPECTION = introspectionFromSchema(buildSchema(SDL));
const JSON_TEXT = JSON.stringify(INTROSPECTION, null, 2);

const loadText = (content, options = {}) => load(folderWith({ 'saved.txt': content }), 'saved.txt', options);

describe.each([
  ['SDL', SDL],
  ['{__schema}', JSON_TEXT],
  ['{data}', JSON.stringify({ data: INTROSPECTION })],
  ['bare JSON', JSON.stringify(INTROSPECTION.__schema)],
])('%s', (_, text) => {
  test.each([
    ['as it is', text],
    ['with a byte order mark', `\ufeff${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['as UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['as big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['as UTF-16 with no mark', Buffer.from(text, 'utf16le')],
  ])('loads %s', async (_, content) => {
    expect(await loadText(content)).toMatchObject({ sdl: SDL, warnings: [] });
  });
});

test("SDL and a reply load under a script's extension", async () => {
  const folder = folderWith({ 'schema.ts': SDL, 'reply.js': JSON_TEXT });
  expect((await load(folder, 'schema.ts')).sdl).toBe(SDL);
  expect((await load(folder, 'reply.js')).sdl).toBe(SDL);
});

test('TypeScript in a glob is not taken for SDL', async () => {
  const folder = folderWith({ 'src/schema.graphql': SDL, 'src/color.ts': 'enum Color { Red, Green }' });
  expect((await load(folder, 'src/*')).types).toEqual(['Query']);
});

test('Windows-1252 loads, with a warning', async () => {
  const { sdl, warnings } = await loadText(
    Buffer.from(SDL.replace('“', '\x93').replace('”', '\x94'), 'latin1'),
  );
  expect(sdl).toBe(SDL);
  expect(warnings).toMatchObject([{ code: 'not-unicode' }]);
});

test.each([
  ['an HTML page', '\n<!doctype html><title>Sign in</title>', /HTML page \("Sign in"\)/, 2],
  ['a log line before JSON', `> app@1 fetch\n${JSON_TEXT}`, /text before its JSON: `> app@1 fetch`/, 1],
  ['a bracketed log line before JSON', `[info] fetching\n${JSON_TEXT}`, /text before its JSON/, 1],
  ['a JSON log line before JSON', `{"level":30}\n${JSON_TEXT}`, /not valid JSON/, 2],
  ['a comment before JSON', `# saved by hand\n${JSON_TEXT}`, /text before its JSON: `# saved by hand`/, 1],
  ['a log line before SDL', `\nyarn run v1.22\n${SDL}`, /neither SDL nor JSON: `yarn run v1.22`/, 2],
  ['a broken file that quotes a reply', '# {"data": 1}\ntype Query { a Int }', /not valid SDL/, 2],
  ['JSON that was encoded twice', JSON.stringify(JSON_TEXT), /one quoted string/, 1],
  ['an XML error', '<?xml version="1.0"?><Error/>', /XML page/, 1],
  ['an OAuth error', '{"error":"invalid_token","error_description":"Expired"}', /"Expired"/, undefined],
  ['a log line after JSON', '{"data":{}}\nDone in 2s.', /unexpected `Done in 2s.`/, 2],
  ['cut-off JSON', JSON_TEXT.split('\n').slice(0, 9).join('\n'), /cut off/, 9],
  ['cut-off SDL', 'type Query {\n  a: Int', /ends in the middle/, 2],
  ['a merge conflict', 'type Query {\n<<<<<<< HEAD\n}', /not valid SDL/, 2],
  ['only errors', '{"errors":[{"message":"Staff \\u001b[31monly"}]}', /"Staff only"/, undefined],
  ['other JSON', '{"name":"app"}', /not an introspection result/, undefined],
  ['a compressed file', gzipSync(SDL), /binary file/, undefined],
  ['a list type nested 100,000 deep', `type Q { a: ${'['.repeat(100_000)}`, /nesting limit of 200/, 1],
])('%s is refused with its cause and place', async (_, content, message, line) => {
  const error = await failureOf(loadText(content));
  expect(error.message).toMatch(message);
  expect(error.help).toBeTruthy();
  expect([error.place.file, error.place.line]).toEqual(['saved.txt', line]);
});

test.each([
  [
    'Federation 1',
    'extend type User @key(fields: "id") { id: ID! @external }\nextend type Query { me: User }',
  ],
  ['AppSync', 'type Query @aws_iam { at: AWSDateTime @aws_cognito_user_pools(cognito_groups: ["a"]) }'],
  ['AppSync with its long numbers', 'type Query { at: AWSDate size: BigInt share: Double }'],
  ['Amplify', 'type Post @model @auth(rules: [{ allow: owner }]) { id: ID! tags: [Post] @hasMany }'],
])('%s loads with no warning, and nothing is added to it', async (_, text) => {
  const { sdl, warnings } = await loadText(text);
  expect(warnings).toEqual([]);
  expect(sdl).not.toMatch(/^(?:scalar|directive) /m);
  expect((await loadText(sdl, { strict: true })).sdl).toBe(sdl);
});

test("GitHub's schema loads, and the fields that it defines twice are named", async () => {
  const { types, warnings } = await load(folderWith(), GITHUB_15);
  expect(types.length).toBeGreaterThan(1500);
  expect(warnings.map(({ coordinate }) => coordinate)).toContain(
    'EnterpriseOwnerInfo.repositoryDeployKeySetting',
  );
});

test.each([
  ['type Query { a: Int a: Int }', 'duplicate-definition'],
  ['extend type Query { a: Int }', 'root-only-extended'],
  ['type Query { a: Int @cached }', 'undefined-directive'],
  [
    'interface A { a: Int } interface B { a: Int } type Query implements A, B { a: Int }',
    'legacy-implements',
  ],
  ['interface A { a: Int } interface B { a: Int } type Query implements A B { a: Int }', 'legacy-implements'],
  ['interface A { a: Int } type Query implements A { a: ID }', 'invalid-schema'],
  ['type Query { a(size: Int = "big"): Int }', 'invalid-schema'],
  [Buffer.from('"caf\xe9" type Query { a: Int }', 'latin1'), 'not-unicode'],
])('%s loads, but fails under strict', async (text, code) => {
  expect((await loadText(text)).types).toContain('Query');
  const error = await failureOf(loadText(text, { strict: true }));
  expect(error).toBeInstanceOf(CheckFailure);
  expect(error.findings).toMatchObject([{ code, severity: 'error', file: 'saved.txt' }]);
});
