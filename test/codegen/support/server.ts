import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  buildSchema,
  executeSync,
  getNullableType,
  graphql,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
  parse,
  subscribe,
  validate,
} from 'graphql';

export const FIXTURES = join(import.meta.dirname, '../fixtures');

export const fixture = (name) => readFileSync(join(FIXTURES, name), 'utf8');

/** The server has moved on since the code was generated. */
const laterSchema = buildSchema(`${fixture('schema.graphql')}
  extend enum Color { ULTRAVIOLET }
  extend union Hit = Shelter
  type Shelter implements Node { id: ID! }`);

const keeper = { __typename: 'Keeper', id: 'k1', name: 'Ada', age: 36, pets: () => [rex] };
const rex = {
  __typename: 'Pet',
  id: 'p1',
  name: 'Rex',
  nickname: 'R',
  color: 'DARK_RED',
  born: '2020-02-29',
  weight: 7.5,
  tricks: ['sit', null],
  metadata: { chip: 12 },
  keeper,
};
const glow = { ...rex, id: 'p2', name: 'Glow', color: 'ULTRAVIOLET', born: null, metadata: null };
const everything = [rex, glow, keeper, { __typename: 'Shelter', id: 's1' }];

const rootValue = {
  node: ({ id }) => everything.find((each) => each.id === id),
  search: () => everything,
  pet: ({ by }) => (by.id === 'p1' ? rex : by.filter && glow),
  echo: (given) => JSON.stringify(given),
  failing: () => Object.assign(new Error('Out of order'), { extensions: { code: 'BROKEN' } }),
  rename: ({ name }) => ({ ...rex, name }),
  async *arrived() {
    yield { arrived: rex };
  },
};

/** What graphql-js answers to the body of a request. Of a subscription, the first event. */
export async function answer({ query, variables, operationName }) {
  const given = { schema: laterSchema, rootValue, variableValues: variables, operationName };
  if (!query.startsWith('subscription')) return graphql({ ...given, source: query });
  const events = await subscribe({ ...given, document: parse(query) });
  return (await events.next()).value;
}

const SCALARS = { Int: 3, Float: 1.5, Boolean: true };

/** A reply of random data to a request, which must be valid. */
export function randomReply(schema, query, variableValues, random) {
  const invent = (type) => {
    if (!isNonNullType(type) && random.chance(0.1)) return null;
    const inner = getNullableType(type);
    if (isListType(inner)) return [invent(inner.ofType), invent(inner.ofType)];
    if (isEnumType(inner)) return random.pick(inner.getValues()).value;
    if (isObjectType(inner)) return {};
    if (!isAbstractType(inner)) return SCALARS[inner.name] ?? 'text';
    const possible = schema.getPossibleTypes(inner);
    return possible.length > 0 ? { __typename: random.pick(possible).name } : null;
  };
  const document = parse(query);
  const [invalid] = validate(schema, document);
  if (invalid) throw invalid;
  const fieldResolver = (_source, _given, _context, { returnType }) => invent(returnType);
  const { data, errors } = executeSync({ schema, document, variableValues, fieldResolver });
  if (data === undefined) throw errors[0];
  return data;
}
