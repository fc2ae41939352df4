import { describe, expect, test } from 'vitest';
import { measureCoverage } from '../../../src/coverage/index.js';
import { withClientSchema } from '../../../src/load/schema/client.js';
import { validateDocuments } from '../../../src/validation/validate.js';
import { documentsOf } from '../../support/documents.js';
import { seededRandom, seeds } from '../../support/random.js';
import { partOf, schemaOf } from '../../support/schema.js';
import { codes, relay, SDL, schema } from './harness.js';

describe('Relay', () => {
  test('selects local fields with no directive', async () => {
    const clientSchema = withClientSchema(schema, [
      partOf('extend type Farm { pin: Pin } type Pin { at: Int }'),
    ]);
    const check = (text) => codes(text, relay, { schema, clientSchema });
    expect(await check('{ farm { pin { at } } } fragment Stored on Pin { at }')).toEqual([]);
    expect(await check('{ farm { pin { ta } } }')).toEqual(['unknown-field']);
  });

  test('adds nothing to a string that its compiler never sees', async () => {
    const { unused } = measureCoverage(
      schema,
      await documentsOf({ 'a.js': 'post(`query A { goats { name } }`)' }, relay),
    );
    expect(unused).toContain('Goat.id');
    expect(unused).not.toContain('Goat.name');
  });

  test('says why it sends a field that the schema lacks', async () => {
    const documents = await documentsOf(
      '{ farm { goats(first: 1) @connection(key: "A_goats") { edges { node { id } } } } }',
      relay,
    );
    const findings = validateDocuments(
      { schema: schemaOf(SDL.replace('cursor: String!, node: Goat', 'node: Goat')) },
      documents,
    );
    expect(findings).toMatchObject([
      { coordinate: 'GoatEdge.cursor', column: 26, help: expect.stringContaining('Relay adds') },
    ]);
  });

  test('checks a variable where its value ends up', async () => {
    const text = (use) =>
      `query ($v: ID) { ...F @arguments(id: $v) } fragment F on Query @argumentDefinitions(id: { type: "ID!" }) { ${use} { id } }`;
    const lenient = { schema: schemaOf(SDL.replace('key: ID!', 'key: ID')) };
    expect(await codes(text('goat(key: $id)'), relay, lenient)).toEqual([]);
    expect(await codes(text('node(id: $id)'), relay, lenient)).toEqual(['variable-type-mismatch']);
  });

  const RESOLVERS = `
    /** @RelayResolver Mood
     * @weak */
    /**
     * @RelayResolver Mood.words(
     *   most: Int!
     * ): [String]
     * Prose may follow.
     */
    /**
     * @RelayResolver
     * @onInterface Named
     * @fieldName mood
     * @outputType Mood
     * @rootFragment moodOf
     */
    graphql\`fragment moodOf on Named { name mood { __typename } ... on Farm { photo(wide: $wide) } }\`;`;

  test('reads resolvers in both forms, with the variables of their fragments', async () => {
    const check = (text) => codes({ 'mood.js': RESOLVERS, 'a.js': `graphql\`${text}\`` }, relay);
    expect(await check('query ($wide: Boolean) { farm { mood { words(most: 1) } } }')).toEqual([]);
    expect(await check('query { farm { mood { words } } }')).toEqual([
      'missing-argument',
      'undefined-variable',
    ]);
  });

  test('reads resolvers that are saved as UTF-16', async () => {
    const files = {
      'mood.js': Buffer.from(RESOLVERS, 'utf16le'),
      'a.js': 'graphql`query ($wide: Boolean) { farm { mood { words(most: 1) } } }`',
    };
    expect(await codes(files, relay)).toEqual([]);
  });

  test('reads damaged resolvers and header arguments without a fault', async () => {
    const text = `${RESOLVERS} graphql\`query A { farm { mood { words } ...P(a: [1]) } } fragment P($a: [Int!] = [2]) on Farm { id }\``;
    for (const seed of seeds(200)) {
      const random = seededRandom(seed);
      const at = random.int(0, text.length);
      const damaged =
        text.slice(0, at) +
        random.pick(['', '(', '@', '*/', '\n', '$', '{']) +
        text.slice(at + random.int(0, 9));
      await expect(codes({ 'a.js': damaged }, relay)).resolves.toBeInstanceOf(Array);
    }
  });
});
