import {
  execute,
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isLeafType,
  isListType,
} from 'graphql';

/** In a small pool different paths meet; in a large one they stay apart. */
const POOL_SIZES = [1, 2, 3, 2, 100];

/** FNV-1a, with a last stir so that its low bits depend on all of the text. */
export function hashOf(...parts) {
  let hash = 0x811c9dc5;
  for (const character of parts.join('|')) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 8;
}

/**
 * A server whose data never changes. Each value follows from the seed, the object, the field and the arguments.
 * Objects that have a key are drawn from a pool; the others are named by their path.
 */
export function worldOf(schema, { seed, poolSize = POOL_SIZES[seed % POOL_SIZES.length], keysOf }) {
  function objectAt(type, place, args, index) {
    const members = isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
    const concrete = members[(hashOf(seed, place) + index) % members.length];
    const keys = keysOf(concrete);
    if (concrete === schema.getQueryType()) return { __typename: concrete.name, name: 'root' };
    if (!keys) return { __typename: concrete.name, name: `${place}[${index}]` };
    const drawn = (hashOf(seed, place, 'pool') + index) % poolSize;
    return {
      __typename: concrete.name,
      keys,
      name: `${concrete.name}${keys.length === 0 ? '' : (args.id ?? drawn)}`,
    };
  }

  function valueAt(wrapped, place, args, index = 0) {
    const type = getNullableType(wrapped);
    if (isListType(type)) {
      const item = getNamedType(type);
      const length = Math.max(2, isAbstractType(item) ? schema.getPossibleTypes(item).length : 0);
      return Array.from({ length }, (_, position) => valueAt(type.ofType, place, {}, position));
    }
    if (!isLeafType(type)) return objectAt(type, place, args, index);
    const hash = hashOf(seed, place, index);
    if (isEnumType(type)) return type.getValues()[hash % type.getValues().length].value;
    if (type.name === 'Boolean') return hash % 2 === 0;
    return type.name === 'Int' || type.name === 'Float' ? hash : `${hash}`;
  }

  const fieldResolver = (source, args, _, { fieldName, returnType }) =>
    valueAt(returnType, `${source.name}.${fieldName}${JSON.stringify(args)}`, args);

  return (document, variableValues) => {
    const { data, errors } = execute({
      schema,
      document,
      variableValues,
      fieldResolver,
      rootValue: { name: 'root' },
    });
    if (errors) throw errors[0];
    return JSON.parse(JSON.stringify(data));
  };
}
