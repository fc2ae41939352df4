// The least that a diff on graphql-js can do: node diff.js OLD NEW
import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges } from 'graphql';

const [before, after] = process.argv
  .slice(2)
  .map((path) => buildSchema(readFileSync(path, 'utf8'), { assumeValid: true }));
const changes = findBreakingChanges(before, after);
console.log(changes.map(({ description }) => description).join('\n'));
process.exitCode = changes.length > 0 ? 1 : 0;
