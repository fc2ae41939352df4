// The least that a validator on graphql-js can do: node validate.js FOLDER SCHEMA
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, parse, validate } from 'graphql';

const [folder, schemaPath] = process.argv.slice(2);
const schema = buildSchema(readFileSync(schemaPath, 'utf8'));
for (const name of readdirSync(folder)) {
  for (const error of validate(schema, parse(readFileSync(join(folder, name), 'utf8')))) {
    console.log(`${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
