import { type CacheEvictResult, cacheEvict } from '../src/api/cache-evict.js';
import { defineCommand } from '../src/cli/command.js';
import { policyFlags } from '../src/cli/flags/cache.js';
import { documentFlags } from '../src/cli/flags/documents.js';
import { formatJson } from '../src/core/json/text.js';
import { oneLine, plural } from '../src/core/text.js';

function describeEviction({ records, fields, references, unreachable, notFound }: CacheEvictResult): string {
  const lines = (names: readonly string[], reason = ''): string[] =>
    names.map((name) => `- ${oneLine(name)}${reason}`);
  const recordCount = plural(records.length + unreachable.length, 'record');
  const fieldCount = plural(fields.length + references.length, 'field');
  return [
    ...lines([...records, ...fields]),
    ...lines(references, ', which referred to an evicted record'),
    ...lines(unreachable, ', which nothing reaches'),
    ...notFound.map((name) => `The cache has no ${oneLine(name)}.`),
    `Evicted ${recordCount} and ${fieldCount}.\n`,
  ].join('\n');
}

export default defineCommand({
  name: 'cache evict',
  describe: 'Take records, fields or a query out of a cache file',
  positionals: {
    file: { required: true, describe: 'The file of `run --cache`, or a snapshot that an app saved' },
    targets: {
      repeats: true,
      describe: 'Record ids such as Book:1, and queries as files or as GraphQL text',
    },
  },
  flags: {
    field: {
      type: 'string',
      repeats: true,
      describe: 'A field to evict with all its arguments, such as Query.books',
    },
    operation: { type: 'string', describe: 'The name of the query, where the document has several' },
    variables: { type: 'string', describe: "The query's variables: a JSON object, or a file with one" },
    var: { type: 'string', repeats: true, describe: 'One variable, as name=value' },
    format: {
      type: 'string',
      choices: ['pretty', 'json'],
      default: 'pretty',
      describe: 'How to list what went',
    },
    ...policyFlags,
    ...documentFlags,
  },
  examples: [
    ['cache evict cache.json Book:1', 'Drop a record, so that the queries which had it are fetched again'],
    ['cache evict cache.json --field Query.books', 'Drop a field for all its arguments'],
    ['cache evict cache.json src/book.graphql --var id=42', 'Drop the answer to one query'],
  ],
  async run(args, { options }) {
    const given = { fields: args.field, assignments: args.var, tags: args.tag };
    const result = await cacheEvict(args.file, args.targets, { ...args, ...options, ...given });
    return { kind: 'text', text: args.format === 'json' ? formatJson(result) : describeEviction(result) };
  },
});
