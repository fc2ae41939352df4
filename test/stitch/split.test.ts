import { buildSchema, isTypeDefinitionNode, parse, print, validateSchema } from 'graphql';
import { expect, test } from 'vitest';
import { printSdl } from '../../src/schema/print.js';
import { stitchSources } from '../../src/stitch/index.js';
import { seededRandom, seeds } from '../support/random.js';
import { randomSdl } from '../support/random-schema.js';
import { partOf } from '../support/schema.js';
import { schemaFacts } from '../support/schema-facts.js';

const LISTS = ['fields', 'values', 'types', 'interfaces', 'directives'];

/** A type as a definition and extensions, with what it lists dealt out among them. */
function splitType(random, type) {
  const extension = { kind: type.kind.replace('Definition', 'Extension'), name: type.name };
  const pieces = [{ ...type }, ...Array.from({ length: random.int(0, 2) }, () => ({ ...extension }))];
  for (const key of LISTS.filter((each) => type[each])) {
    for (const piece of pieces) piece[key] = [];
    for (const item of type[key]) random.pick(pieces)[key].push(item);
  }
  return pieces.filter((piece, index) => index === 0 || LISTS.some((key) => piece[key]?.length > 0));
}

function splitOverFiles(random, sdl) {
  const pieces = parse(sdl).definitions.flatMap((node) =>
    isTypeDefinitionNode(node) ? splitType(random, node) : [node],
  );
  const repeated = pieces.filter((piece) => piece.name && random.chance(0.1));
  const files = Array.from({ length: random.int(1, 6) }, () => []);
  for (const piece of random.shuffle([...pieces, ...repeated])) random.pick(files).push(print(piece));
  return files.map((texts, index) => partOf(texts.join('\n'), `${index}.graphql`));
}

test('a schema split at random over files and extensions stitches back to itself', () => {
  for (const seed of seeds(100)) {
    const sdl = randomSdl(seed);
    const parts = splitOverFiles(seededRandom(seed), sdl);

    for (const sources of [[parts], parts.map((part) => [part])]) {
      const { schema, errors, warnings } = stitchSources(sources, { mergeTypes: seed % 2 === 1 });
      expect([...errors, ...warnings], `seed ${seed}`).toEqual([]);
      const stitched = printSdl(schema);
      expect(schemaFacts(stitched), `seed ${seed}`).toEqual(schemaFacts(sdl));
      expect(validateSchema(buildSchema(stitched)), `seed ${seed}`).toEqual([]);
    }
  }
});
