import { buildSchema, parse, parseType, print, validateSchema, visit } from 'graphql';

const WRAPPERS = ['T', 'T!', '[T]', '[T!]', '[T]!', '[T!]!', '[[T]]'];
const nameNode = (value) => ({ kind: 'Name', value });
const namedType = (value) => ({ kind: 'NamedType', name: nameNode(value) });
const nameIn = (type) => print(type).replace(/\W/g, '');
const definitionOf = (sdl) => parse(sdl, { noLocation: true }).definitions[0];

/** Each edit changes a syntax tree in place. It may leave the schema invalid, and is then thrown away. */
const EDITS = {
  dropMember: ({ any, random }) => dropOne(random, any(/TypeDefinition$/).fields),
  dropValue: ({ any, random }) => dropOne(random, any('EnumTypeDefinition').values),
  dropArgument: ({ any, random }) => dropOne(random, any(/^(Field|Directive)Definition$/).arguments),
  dropUnionMember: ({ any, random }) => dropOne(random, any('UnionTypeDefinition').types),
  dropInterface: ({ any, random }) => dropOne(random, any(/^(Object|Interface)TypeDefinition$/).interfaces),
  dropLocation: ({ any, random }) => dropOne(random, any('DirectiveDefinition').locations),
  dropRoot: ({ any, random }) => dropOne(random, any('SchemaDefinition').operationTypes),
  dropDefault: ({ any }) => Object.assign(any('InputValueDefinition'), { defaultValue: undefined }),
  flipRepeatable({ any }) {
    const directive = any('DirectiveDefinition');
    directive.repeatable = !directive.repeatable;
  },
  flipOneOf({ any }) {
    const type = any('InputObjectTypeDefinition');
    type.directives = type.directives.length > 0 ? [] : definitionOf('input A @oneOf').directives;
  },
  flipNonNull({ any }) {
    const member = any(/^(Field|InputValue)Definition$/);
    const text = print(member.type);
    member.type = parseType(text.endsWith('!') ? text.slice(0, -1) : `${text}!`);
  },
  rewrap({ any, random }) {
    const member = any(/^(Field|InputValue)Definition$/);
    member.type = parseType(random.pick(WRAPPERS).replace('T', nameIn(member.type)));
  },
  retype({ any, random }) {
    const member = any(/^(Field|InputValue)Definition$/);
    const name = random.pick(['Int', 'Float', 'ID', any(/^(?!Operation).*TypeDefinition$/).name.value]);
    member.type = parseType(print(member.type).replace(/\w+/, name));
  },
  addInput({ any, random }) {
    const owner = any(/^(Field|Directive|InputObjectType)Definition$/);
    const type = random.pick(['Int', 'Int!', 'Int! = 1']);
    (owner.arguments ?? owner.fields).push(definitionOf(`input A { added: ${type} }`).fields[0]);
  },
  addValue: ({ any }) => any('EnumTypeDefinition').values.push(definitionOf('enum A { ADDED }').values[0]),
  addUnionMember: ({ any }) =>
    any('UnionTypeDefinition').types.push(namedType(any('ObjectTypeDefinition').name.value)),
  swapRoot({ any }) {
    any('OperationTypeDefinition').type = namedType(any('ObjectTypeDefinition').name.value);
  },
  changeKind({ any, random }) {
    const type = any(/^(?!Operation).*TypeDefinition$/);
    if (type.kind === 'ObjectTypeDefinition' && random.chance(0.6)) type.kind = 'InterfaceTypeDefinition';
    else
      Object.assign(
        type,
        definitionOf(random.pick(['scalar T', 'enum T { RED }']).replace('T', type.name.value)),
      );
  },
  rename({ any, all }) {
    const { value } = any(/^(?!Operation).*TypeDefinition$/).name;
    for (const name of all('Name')) if (name.value === value) name.value = `${value}Renamed`;
  },
  dropDefinition({ document, all, random }) {
    const name = dropOne(random, document.definitions).name?.value;
    const refersToIt = (node) =>
      (node.kind === 'NamedType' || node.type) && nameIn(node.type ?? node) === name;
    for (const node of all(/Definition$/)) {
      for (const key of ['fields', 'arguments', 'interfaces', 'types', 'operationTypes']) {
        node[key] &&= node[key].filter((each) => !refersToIt(each));
      }
    }
  },
};

function dropOne(random, list = []) {
  return list.splice(random.int(0, list.length - 1), 1)[0];
}

function editOnce(sdl, random) {
  const document = parse(sdl, { noLocation: true });
  const nodes = [];
  visit(document, { enter: (node) => void nodes.push(node) });
  const all = (kind) =>
    nodes.filter((node) => (typeof kind === 'string' ? node.kind === kind : kind.test(node.kind)));
  const any = (kind) => random.pick(all(kind));
  random.pick(Object.values(EDITS))({ document, all, any, random });
  return print(document);
}

/** The SDL stays as it is if the edit finds nothing to work on, or leaves it invalid. */
function tryEdit(sdl, random) {
  try {
    const edited = editOnce(sdl, random);
    return validateSchema(buildSchema(edited)).length === 0 ? edited : sdl;
  } catch {
    return sdl;
  }
}

/** A valid schema that differs from the given one by some random edits. */
export function mutateSdl(sdl, random, edits) {
  let current = print(parse(sdl));
  for (let done = 0; done < edits; ) {
    const edited = tryEdit(current, random);
    if (edited === current) continue;
    current = edited;
    done += 1;
  }
  return current;
}
