import { expect, test } from 'vitest';
import { defineCommand } from '../../src/cli/command.js';
import { artifactFlags, schemaFlags } from '../../src/cli/flags/shared.js';
import { parseArguments } from '../../src/cli/parse.js';

const command = defineCommand({
  name: 'try',
  describe: '',
  examples: [],
  positionals: { first: { describe: '', required: true }, second: { describe: '' } },
  flags: {
    ...schemaFlags,
    ...artifactFlags,
    maxDepth: { type: 'number', describe: '', range: { min: 1, whole: true } },
    mocks: { type: 'boolean', describe: '', default: true },
  },
  run: async () => ({ kind: 'text', text: '' }),
});

const parse = (line) => parseArguments(command, line.split(' '));

function refusalOf(line) {
  try {
    return parse(line);
  } catch ({ message, help }) {
    return `${message} ${help}`;
  }
}

test.each([
  ['a', { first: 'a', second: undefined, schema: [], check: false, report: 'pretty', mocks: true }],
  ['- -s -', { first: '-', schema: ['-'] }],
  ['-s x -s=y --schema z 007 1e3', { schema: ['x', 'y', 'z'], first: '007', second: '1e3' }],
  ['--strict a --max-depth 3 --no-mocks', { strict: true, first: 'a', maxDepth: 3, mocks: false }],
  ['a --report json --report=sarif', { report: 'sarif' }],
  ['-- --odd', { first: '--odd' }],
])('%s', (line, args) => {
  expect(parse(line)).toMatchObject(args);
});

test.each([
  ['a --shema x', /no flag --shema\. Did you mean --schema/],
  ['a --maxDepth 3', /Did you mean --max-depth/],
  ['a -x', /no flag -x/],
  ['a --constructor', /no flag --constructor/],
  ['a -o', /-o needs a value/],
  ['a --schema --strict', /--schema needs a value/],
  ['a --no-schema', /--schema needs a value/],
  ['a --strict=yes', /--strict takes no value/],
  ['a --output=', /--output needs a value/],
  ['a --report jsno', /must be pretty, json.*Did you mean json/],
  ['a --max-depth 1.5', /whole number of at least 1/],
  ['a --check', /--check needs the file/],
  ['a --check -o -', /--check needs the file/],
  ['--strict', /needs <first>/],
])('%s is refused', (line, message) => {
  expect(refusalOf(line)).toMatch(message);
});

test('-s on a command that takes the schema as an argument says so', () => {
  expect(() => parseArguments({ ...command, flags: {} }, ['-s', 'x'])).toThrow(
    expect.objectContaining({ help: expect.stringContaining('as an argument') }),
  );
});

test('the rest of a header that lost its quotes is not repeated', () => {
  const refusal = refusalOf('a -H Authorization: Bearer hunter2');
  expect(refusal).toContain('quotes');
  expect(refusal).not.toContain('hunter2');
});
