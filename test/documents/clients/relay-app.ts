import { buildSchema, getNamedType, isCompositeType, isUnionType } from 'graphql';
import { seededRandom } from '../../support/random.js';

const PAGING = 'first: Int, after: String, last: Int, before: String';

/** It has each way in which a type can have an id or lack one. */
export const FARM_SDL = `
  type Query { node(id: ID!): Node, viewer: Viewer, farm: Farm, search(order: Order): [Found], shed: Shed, named: Named }
  type Viewer { email: String, farm: Farm, goats(${PAGING}): GoatConnection }
  interface Node { id: ID! }
  interface Named { name: String }
  union Found = Goat | Tool | Weather
  union Stock = Tool | Bale
  enum Order { NEWEST OLDEST }
  type Farm implements Node & Named {
    id: ID!, name: String, photo(wide: Boolean, order: Order): String, shed: Shed, weather: Weather, keeper: Named
    goats(${PAGING}): GoatConnection, tools(${PAGING}): ToolConnection
  }
  type Goat implements Node & Named { id: ID!, name: String, horn(wide: Boolean): Int, farm: Farm, found: Found }
  type Tool implements Named { id: ID!, name: String, shed: Shed }
  type Bale { id: ID!, weight: Int }
  type Shed { id: String, size(order: Order): Int, stock: [Stock] }
  type Weather { wind: Int, rain: Int }
  type GoatConnection { edges: [GoatEdge], pageInfo: PageInfo!, total: Int }
  type GoatEdge { cursor: String!, node: Goat, rank: Int }
  type ToolConnection { id: ID!, edges: [ToolEdge], pageInfo: PageInfo! }
  type ToolEdge { id: ID!, cursor: String!, node: Tool }
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
`;

export const LOCAL_SDL = 'extend type Farm { isPinned: Boolean, favourite: Goat }';

const schema = buildSchema(FARM_SDL);
const REFETCHABLE = ['Query', 'Viewer', 'Farm', 'Goat'];
const PARAMETERS =
  '@argumentDefinitions(wide: { type: "Boolean" }, shown: { type: "Boolean", defaultValue: false })';

const RESOLVER = `
  /**
   * @relayField Goat.bleat: String
   * @rootFragment bleatFragment
   */
  export function bleat(key) {
    return readFragment(graphql\`fragment bleatFragment on Goat { horn(wide: true) }\`, key);
  }`;

/** Something to select that adds little. Relay refuses `__typename` on a root. */
const fillerOf = ({ name }) => (name === 'Query' ? 'shed { __typename }' : '__typename');

/** The source files of a small, valid Relay app. */
export function randomRelayApp(seed) {
  const random = seededRandom(seed);
  const files = { 'src/bleat.js': RESOLVER };
  let count = 0;
  const define = (name, text) => {
    files[`src/${name}.js`] = `import { graphql } from 'react-relay';\ngraphql\`${text}\`;\n`;
  };

  function spread(type, depth) {
    const name = `Part${++count}`;
    const isRefetchable = REFETCHABLE.includes(type.name) && random.chance(0.25);
    const scope = { hasParameters: random.chance(0.6), isRefetchable };
    const refetchable = isRefetchable ? `@refetchable(queryName: "${name}RefetchQuery")` : '';
    const inner = selections(type, depth, scope);
    const body = scope.hasParameters
      ? `${random.chance(0.5) ? fillerOf(type) : ''} ... @include(if: $shown) { ${inner} }`
      : inner;
    // Relay refuses a parameter that nothing uses.
    const parameters = scope.usesWide ? PARAMETERS : PARAMETERS.replace('wide: { type: "Boolean" }, ', '');
    define(
      name,
      `fragment ${name} on ${type} ${refetchable} ${scope.hasParameters ? parameters : ''} { ${body} }`,
    );
    const given = [scope.hasParameters && 'shown', scope.usesWide && 'wide'].filter(
      (each) => each && random.chance(0.7),
    );
    const passed = given.map((each) => `${each}: ${random.chance(0.7)}`).join(', ');
    return `...${name} ${passed && `@arguments(${passed})`}`;
  }

  function argumentOf({ name }, scope) {
    if (name === 'id') return 'id: "1"';
    if (name === 'order') return random.pick(['', 'order: NEWEST', 'order: null']);
    if (name !== 'wide' || !scope.hasParameters) return '';
    scope.usesWide = true;
    return 'wide: $wide';
  }

  function field({ name, type, args }, depth, scope) {
    const inner = getNamedType(type);
    const alias = `f${++count}: ${name}`;
    if (inner.name.endsWith('Connection')) {
      const paging = random.pick(['first: 1', 'last: 1', 'first: 1, last: 1']);
      const connection =
        !scope.isRefetchable && random.chance(0.7) ? `@connection(key: "Part_f${count}")` : '';
      const item = selections(schema.getType(inner.name.replace('Connection', '')), depth - 1, scope);
      return `${alias}(${paging}) ${connection} { edges { node { ${item} } } }`;
    }
    const given = args.map((each) => argumentOf(each, scope)).filter(Boolean);
    const call = `${alias}${given.length > 0 ? `(${given.join(', ')})` : ''}`;
    const condition = random.pick(['', '', '', '', '@skip(if: true)', '@include(if: true)']);
    return `${call} ${condition} ${isCompositeType(inner) ? `{ ${selections(inner, depth - 1, scope)} }` : ''}`;
  }

  function selection(type, depth, scope) {
    if (depth <= 0) return '';
    const isAbstract = !('getInterfaces' in type) || 'resolveType' in type;
    if (isUnionType(type) || (isAbstract && random.chance(0.5))) {
      const member = random.pick(schema.getPossibleTypes(type));
      return `... on ${member} { ${selections(member, depth - 1, scope)} }`;
    }
    if (random.chance(0.25))
      return spread(type, depth - 1).replace(/^\S+/, '$& @dangerously_unaliased_fixme');
    if (type.name === 'Farm' && random.chance(0.15)) return 'isPinned favourite { name }';
    if (type.name === 'Goat' && random.chance(0.15)) return 'bleat';
    return field(random.pick(Object.values(type.getFields())), depth, scope);
  }

  function selections(type, depth, scope) {
    const filler = depth <= 0 || random.chance(0.3) ? fillerOf(type) : '';
    return `${filler} ${selection(type, depth, scope)} ${selection(type, depth, scope)}`;
  }

  define('HomeQuery', `query HomeQuery { farm { __typename } ${selections(schema.getQueryType(), 5, {})} }`);
  return files;
}
