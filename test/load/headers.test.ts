import { expect, test } from 'vitest';
import { readHeaders } from '../../src/load/headers.js';
import { Workspace } from '../../src/load/workspace.js';
import { folderWith } from '../support/folder.js';

const withFile = (content) => new Workspace({ cwd: folderWith({ 'headers.txt': content }) });

test.each([
  [['Referer: https://example.com:8443/'], { referer: 'https://example.com:8443/' }],
  [['X-Key=a:b=='], { 'x-key': 'a:b==' }],
  [['X-Empty:'], { 'x-empty': '' }],
  [['X-Flag: a', 'x-flag: b', 'Cookie: a=1', 'Cookie: b=2'], { 'x-flag': 'a, b', cookie: 'a=1; b=2' }],
  [['Authorization: a', 'Authorization: b'], { authorization: 'b' }],
  [['__proto__: a'], JSON.parse('{"__proto__": "a"}')],
])('%j', (values, expected) => {
  expect(readHeaders(values)).toEqual(expected);
});

test.each(['Bearer sesame', 'sesame', 'sesame==', ': sesame'])(
  '"%s" is refused, and not repeated',
  (value) => {
    expect(() => readHeaders(['A: b', value])).toThrow(/^Header 2 does not have the form "Name: value"\.$/);
  },
);

test('a file has one a line, however it was saved', () => {
  const workspace = withFile(Buffer.from('\ufeff# Staging\r\nA: 1 \r\n\r\nB: 2\r\n', 'utf16le'));
  expect(readHeaders(['@headers.txt', 'C: 3'], workspace)).toEqual({ a: '1', b: '2', c: '3' });
});

test('a bad line is named by its number, with no excerpt', () => {
  const read = () => readHeaders(['@headers.txt'], withFile('A: 1\nsesame\n'));
  expect(read).toThrow(expect.objectContaining({ place: { file: 'headers.txt', line: 2 } }));
});

test('an empty or missing file is refused', () => {
  expect(() => readHeaders(['@headers.txt'], withFile('\n'))).toThrow('holds no header');
  expect(() => readHeaders(['@absent.txt'], withFile(''))).toThrow('no file absent.txt');
});
