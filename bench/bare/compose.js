// Apollo's composer on each SDL file of a folder: node compose.js FOLDER
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { composeServices } from '@apollo/composition';
import { parse } from 'graphql';

const [folder] = process.argv.slice(2);
const subgraphs = readdirSync(folder)
  .filter((file) => file.endsWith('.graphql'))
  .map((file) => {
    const name = basename(file, '.graphql');
    return {
      name,
      url: `http://${name}.invalid/`,
      typeDefs: parse(readFileSync(join(folder, file), 'utf8')),
    };
  });
const { errors, supergraphSdl } = composeServices(subgraphs);
console.log(supergraphSdl ?? errors.map(({ message }) => message).join('\n'));
process.exitCode = errors ? 1 : 0;
