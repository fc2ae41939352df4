import * as judge from 'graphql-17';
import { expect, test } from 'vitest';
import { checkDocuments } from '../../src/validation/index.js';
import { documentsOf } from '../support/documents.js';
import { seededRandom, seeds } from '../support/random.js';
import { schemaOf } from '../support/schema.js';

const FIELDS = '{ one: Item, many: [Item]! }';
const SDL = ['Query', 'Mutation', 'Subscription', 'Item'].map((name) => `type ${name} ${FIELDS}`).join(' ');
const schema = schemaOf(SDL);
const built = judge.buildSchema(SDL);
const directives = [...judge.specifiedDirectives, judge.GraphQLDeferDirective, judge.GraphQLStreamDirective];
const judged = new judge.GraphQLSchema({ ...built.toConfig(), directives: [...new Set(directives)] });

function randomOperation(random) {
  const fragments = [];
  let count = 0;
  const condition = () => random.pick(['true', 'false', '$on']);
  const incremental = (name) => {
    const label = random.pick(['', '', 'label: "a"', 'label: "b"', 'label: null', 'label: $text']);
    const given = `${label} ${random.chance(0.5) ? `if: ${condition()}` : ''}`.trim();
    return `@${name}${given && `(${given})`}`;
  };
  const directivesFor = (name) =>
    `${random.chance(0.3) ? incremental(name) : ''} ${random.chance(0.15) ? `@${random.pick(['skip', 'include'])}(if: ${condition()})` : ''}`;
  const selection = (type, depth) => {
    const form = random.int(0, 3);
    if (depth === 0) return type === 'Item' ? '__typename' : 'last: one { __typename }';
    if (form === 0) return `... ${directivesFor('defer')} { ${selection(type, depth - 1)} }`;
    const name = `F${++count}`;
    if (form > 1)
      return `${name}: ${random.pick(['one', 'many', 'many'])} ${directivesFor('stream')} { ${selection('Item', depth - 1)} }`;
    fragments.push(`fragment ${name} on ${type} { ${selection(type, depth - 1)} }`);
    return `...${name} ${directivesFor('defer')}`;
  };
  const root = random.pick(['Query', 'Mutation', 'Subscription']);
  const text = `{ ${selection(root, 4)} } ${fragments.join(' ')}`;
  const variables = ['$on: Boolean!', '$text: String'].filter((each) => text.includes(each.split(':')[0]));
  return `${root.toLowerCase()} A${variables.length > 0 ? `(${variables})` : ''} ${text}`;
}

async function verdictsOn(text) {
  const isValid = checkDocuments(schema, await documentsOf(text)).length === 0;
  expect({ text, isValid }).toEqual({
    text,
    isValid: judge.validate(judged, judge.parse(text)).length === 0,
  });
  return isValid;
}

test("on @defer, @stream and a subscription's root, the verdict is graphql 17's", async () => {
  let valid = 0;
  for (const seed of seeds(600)) valid += Number(await verdictsOn(randomOperation(seededRandom(seed))));
  expect(valid).toBeGreaterThan(150);
  expect(valid).toBeLessThan(450);
});

test.each([
  '{ ... @defer @defer { __typename } }',
  '{ ... @defer(if: true, if: true) { __typename } }',
  '{ ... @defer(if: null) { __typename } }',
  '{ many @stream { __typename } many { __typename } }',
  '{ many @stream { __typename } ...F } fragment F on Query { many @stream { __typename } }',
  '{ many @stream(initialCount: null) { __typename } }',
])('both refuse %s', async (text) => {
  expect(await verdictsOn(text)).toBe(false);
});
