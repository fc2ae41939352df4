import { seededRandom } from '../../support/random.js';
import { hashOf } from './world.js';

// Few types and fields, so that two operations often meet.
const KEYS = { User: 'id', Team: 'id', Tag: 'slug', Box: undefined, Lid: undefined, Pin: undefined };
const OBJECTS = Object.keys(KEYS);
const ABSTRACT = { Node: ['User', 'Team'], Thing: ['User', 'Tag', 'Box'] };

function randomLinks(random, names) {
  return names.map((name) => ({
    name,
    type: random.pick([
      ...OBJECTS,
      ...OBJECTS,
      ...Object.keys(ABSTRACT),
      ...(random.chance(0.3) ? ['Query'] : []),
    ]),
    isList: random.chance(0.25),
    takesArgument: random.chance(0.25),
    hasConnection: random.chance(0.15),
  }));
}

function sdlOf(links) {
  const printLink = ({ name, type, isList, takesArgument }) =>
    `${name}${takesArgument ? '(n: Int, m: Int)' : ''}: ${isList ? `[${type}!]` : type}!`;
  const types = Object.entries(links).map(([type, own]) => {
    const key = KEYS[type] ? `${KEYS[type]}: ID! ` : '';
    const leaves = OBJECTS.includes(type) ? `${key}a: Int! b: Int! c(n: Int): Int! ` : '';
    return `type ${type}${KEYS[type] === 'id' ? ' implements Node' : ''} { ${leaves}${own.map(printLink).join(' ')} }`;
  });
  return [...types, 'interface Node { id: ID! a: Int! }', `union Thing = ${ABSTRACT.Thing.join(' | ')}`].join(
    '\n',
  );
}

function randomFieldPolicy(random, link) {
  const policy = {};
  if (random.chance(link.isList ? 0.01 : 0.15)) policy.merge = random.chance(0.9);
  if (link.takesArgument && random.chance(0.3)) policy.keyArgs = random.pick([false, ['m'], ['m', 'n']]);
  link.dropsArgument = policy.keyArgs === false || policy.keyArgs?.length === 1;
  return Object.keys(policy).length > 0 ? [[link.name, policy]] : [];
}

function randomOptions(random, links) {
  const typePolicies = {};
  for (const [type, own] of Object.entries(links)) {
    const policy = { fields: Object.fromEntries(own.flatMap((link) => randomFieldPolicy(random, link))) };
    if (OBJECTS.includes(type) && random.chance(0.3)) policy.merge = true;
    if (type === 'Tag' && random.chance(0.6)) policy.keyFields = ['slug'];
    if (type === 'Team' && random.chance(0.15)) policy.keyFields = random.pick([false, ['id']]);
    if (type === 'Pin' && random.chance(0.3)) policy.keyFields = [];
    typePolicies[type] = policy;
  }
  if (random.chance(0.15)) typePolicies.Node = random.pick([{ merge: true }, { keyFields: ['id'] }]);
  if (random.chance(0.15)) typePolicies.Thing = random.pick([{ merge: true }, {}]);
  const entries = random.shuffle(Object.entries(ABSTRACT)).filter(() => random.chance(0.93));
  const possibleTypes = Object.fromEntries(
    entries.map(([name, members]) => [name, members.slice(random.chance(0.05) ? 1 : 0)]),
  );
  return { typePolicies, possibleTypes };
}

/** Writes operations that mostly agree: each choice follows from the seed and the type, but for a rare slip. */
class OperationWriter {
  variables = new Set();
  fragments = [];

  constructor(name, { seed, random, links, slip }) {
    Object.assign(this, { name, seed, random, links, slip });
  }

  usually(probability, ...choice) {
    return this.random.chance(this.slip) !== hashOf(this.seed, ...choice) % 100 < probability * 100;
  }

  variable(definition) {
    this.variables.add(definition);
    return definition.split(':')[0];
  }

  argument(mustBeLiteral, ...choice) {
    if (!mustBeLiteral && this.usually(0.3, 'variable', ...choice))
      return `(n: ${this.variable('$n: Int!')})`;
    return `(n: ${this.usually(0.5, 'value', ...choice) ? 1 : 2})`;
  }

  condition() {
    return this.random.chance(this.slip / 2)
      ? ` @${this.random.pick(['include', 'skip'])}(if: ${this.variable('$on: Boolean!')})`
      : '';
  }

  leaves(type) {
    const key = KEYS[type] && !this.random.chance(this.slip * 2) ? [KEYS[type]] : [];
    const named = key.map((name) => (this.random.chance(0.1) ? `key${type}: ${name}` : name));
    const plain = ['a', 'b'].filter((name) => name === 'a' || this.usually(0.5, type, name));
    const argument = this.usually(0.15, type, 'c') ? this.argument(false, type) : undefined;
    const withArgument = argument ? [`c${argument.replace(/\W/g, '')}: c${argument}`] : [];
    return [...named, ...plain, ...withArgument].map((field) => field + this.condition());
  }

  link(owner, link, depth) {
    const argument = link.takesArgument
      ? this.argument(link.dropsArgument || link.hasConnection, owner, link.name)
      : '';
    const directive =
      link.hasConnection && this.usually(0.8, owner, link.name) ? ' @connection(key: "k")' : '';
    const alias = `${link.name}${owner}${argument.replace(/\W/g, '')}`;
    const once = (suffix) =>
      `${alias}${suffix}: ${link.name}${argument}${directive} ${this.selection(link.type, depth + 1)}`;
    return this.random.chance(0.08) ? `${once('')} ${once(this.random.pick(['', 'Again']))}` : once('');
  }

  selection(type, depth) {
    if (type in ABSTRACT) {
      const branches = ABSTRACT[type].filter((member) => this.usually(0.7, type, member));
      const inner = `{ __typename ${branches.map((member) => `... on ${member} ${this.selection(member, depth)}`).join(' ')} }`;
      // The judge reads only queries back, so it could not see a fragment that a mutation loses.
      return this.isQuery && this.random.chance(0.3) ? `{ ... on ${type} ${inner} }` : inner;
    }
    const isRoot = !OBJECTS.includes(type);
    const links = this.links[type].filter((link, index) =>
      depth === 0 ? index === 0 || this.random.chance(0.4) : depth < 3 && this.usually(0.35, type, link.name),
    );
    const fields = [
      ...(isRoot ? ['__typename'] : this.leaves(type)),
      ...links.map((link) => this.link(type, link, depth)),
    ];
    if (isRoot || !this.random.chance(0.2)) return `{ ${fields.join(' ')} }`;
    const name = `${this.name}Part${this.fragments.length}`;
    this.fragments.push(`fragment ${name} on ${type} { ${fields.join(' ')} }`);
    return `{ ...${name} }`;
  }

  operation(kind, root) {
    this.isQuery = kind === 'query';
    const selection = this.selection(root, 0);
    const variables = this.variables.size > 0 ? `(${[...this.variables].join(', ')})` : '';
    return [`${kind} ${this.name}${variables} ${selection}`, ...this.fragments].join('\n');
  }
}

/** A schema, the options of a cache, and a pair of operations. */
export function randomApp(seed, { hasPolicies = true } = {}) {
  const random = seededRandom(seed);
  const links = Object.fromEntries([
    ['Query', randomLinks(random, ['p', 'q', 'r'])],
    ['Mutation', randomLinks(random, ['change'])],
    ...OBJECTS.map((type) => [type, randomLinks(random, ['x', 'y'])]),
  ]);
  const options = hasPolicies ? randomOptions(random, links) : {};
  const context = { seed, random, links, slip: random.pick([0.01, 0.04, 0.1]) };
  const second = random.chance(0.2) ? ['mutation', 'Mutation'] : ['query', 'Query'];
  const operations = [
    new OperationWriter('A', context).operation('query', 'Query'),
    new OperationWriter('B', context).operation(...second),
  ];
  return {
    sdl: sdlOf(links),
    operations: operations.join('\n'),
    options: JSON.stringify(options).slice(1, -1),
    keys: { Tag: ['slug'], Pin: options.typePolicies?.Pin.keyFields },
  };
}
