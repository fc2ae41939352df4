import { seededRandom } from './random.js';

const BUILT_IN_LITERALS = {
  Int: ['0', '7', '-3'],
  Float: ['1.5', '2', '-0.25'],
  String: ['"plain"', '""', '"a \\"quote\\" and ü"'],
  Boolean: ['true', 'false'],
  ID: ['"a1"', '4'],
};
const BUILT_IN_SCALARS = Object.keys(BUILT_IN_LITERALS);

const PROSE = ['One line.', 'Two\nlines.', 'A "quote", a \\ and """.', 'Ünïcode 🙂', '</script> | */ `tick`'];
const FIELD_NAMES = ['id', 'name', 'size', 'tags', 'owner', 'next', 'items', 'state', 'type', 'constructor'];
const INPUT_NAMES = ['first', 'after', 'where', 'order', 'text', 'limit'];
const WRAPPERS = ['T', 'T', 'T', 'T!', 'T!', '[T]', '[T!]', '[T!]!', '[T]!', '[[T!]]'];
const OPERATION_LOCATIONS = [
  ...['QUERY', 'MUTATION', 'SUBSCRIPTION', 'VARIABLE_DEFINITION'],
  ...['FIELD', 'FIELD', 'FRAGMENT_DEFINITION', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT'],
];
const SCHEMA_LOCATIONS =
  'SCHEMA | SCALAR | OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION | INTERFACE | UNION | ENUM | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION';

/**
 * The SDL of a valid schema, the same for the same seed. It has every kind of type, interfaces of interfaces,
 * `@oneOf`, defaults, descriptions, deprecations, defined and applied directives, and at times its own root names.
 * Field names repeat across types, with and without the same type. Pass `appliedDirectives: false` for a schema
 * that introspection shows in full.
 */
export function randomSdl(seed, { appliedDirectives = true } = {}) {
  return new SchemaWriter(seededRandom(seed), appliedDirectives).write();
}

class SchemaWriter {
  /** The literals of each input type written so far. Defaults use only these, so they never hold each other. */
  literals = new Map(Object.entries(BUILT_IN_LITERALS));
  /** Each interface's own and inherited fields, and its ancestors. */
  contracts = new Map();

  constructor(random, appliedDirectives) {
    this.random = random;
    this.appliedDirectives = appliedDirectives;
    const names = (prefix, least, most) =>
      Array.from({ length: random.int(least, most) }, (_, index) => `${prefix}${'ABCDEF'[index]}`);
    this.scalars = names('Scalar', 1, 2);
    this.enums = names('Enum', 1, 3);
    this.inputs = names('Input', 1, 3);
    this.interfaces = names('Interface', 1, 3);
    this.objects = names('Object', 3, 6);
    this.unions = names('Union', 1, 2);
    this.directives = names('directive', 1, 2);
    this.leaves = [...BUILT_IN_SCALARS, ...this.scalars, ...this.enums];
    this.composites = [...this.objects, ...this.interfaces, ...this.unions];
  }

  write() {
    const definitions = [
      ...this.scalars.map((name) => this.scalar(name)),
      ...this.enums.map((name) => this.enum(name)),
      ...this.inputs.map((name) => this.input(name)),
      ...this.interfaces.map((name) => this.typeWithFields('interface', name)),
      ...this.objects.map((name) => this.typeWithFields('type', name)),
      ...this.unions.map((name) => this.union(name)),
      ...this.directives.map((name) => this.directive(name)),
      ...this.roots(),
      `directive @note(text: String, level: Int = 1) repeatable on ${SCHEMA_LOCATIONS}`,
    ];
    return `${this.random.shuffle(definitions).join('\n\n')}\n`;
  }

  description() {
    return this.random.chance(0.25) ? `${JSON.stringify(this.random.pick(PROSE))} ` : '';
  }

  notes() {
    if (!this.random.chance(0.15) || !this.appliedDirectives) return '';
    return this.random.pick([' @note', ' @note(text: "a")', ' @note(level: 2) @note(text: "b", level: 3)']);
  }

  deprecation() {
    if (!this.random.chance(0.12)) return '';
    return this.random.pick([' @deprecated', ' @deprecated(reason: "Use \\"another\\".")']);
  }

  head(keyword, name) {
    return `${this.description()}${keyword} ${name}`;
  }

  scalar(name) {
    this.literals.set(name, ['"custom"', '12']);
    const url = this.random.chance(0.4) ? ` @specifiedBy(url: "https://example.com/${name}")` : '';
    return `${this.head('scalar', name)}${url}${this.notes()}`;
  }

  enum(name) {
    const values = this.random.some(['RED', 'GREEN', 'BLUE', 'lower', 'WITH_2'], 1, 4);
    this.literals.set(name, values);
    const lines = values.map((value) => `${this.description()}${value}${this.deprecation()}${this.notes()}`);
    return `${this.head('enum', name)}${this.notes()} ${block(lines)}`;
  }

  /** An argument or input field, with a literal that it accepts. */
  inputValue(name, isOneOf = false) {
    const { random } = this;
    const named = random.pick([...this.literals.keys()]);
    const wrapper = isOneOf ? random.pick(['T', 'T', '[T!]']) : random.pick(WRAPPERS);
    const literal = wrapper.replaceAll('!', '').replace('T', () => random.pick(this.literals.get(named)));
    const hasDefault = !isOneOf && random.chance(0.3);
    const isRequired = wrapper.endsWith('!') && !hasDefault;
    const tail = `${hasDefault ? ` = ${literal}` : ''}${isRequired ? '' : this.deprecation()}${this.notes()}`;
    const sdl = `${this.description()}${name}: ${wrapper.replace('T', named)}${tail}`;
    return { sdl, isRequired, given: `${name}: ${literal}` };
  }

  input(name) {
    const isOneOf = this.random.chance(0.25);
    const fields = this.random.some(INPUT_NAMES, 1, 4).map((field) => this.inputValue(field, isOneOf));
    const given = fields.filter((field, index) => field.isRequired || index === 0);
    this.literals.set(name, [`{${given.map((field) => field.given).join(', ')}}`]);
    const lines = fields.map((field) => field.sdl);
    if (this.random.chance(0.3)) lines.push(`and: [${this.random.pick(this.inputs)}!]`);
    return `${this.head('input', name)}${isOneOf ? ' @oneOf' : ''}${this.notes()} ${block(lines)}`;
  }

  argumentList() {
    if (!this.random.chance(0.4)) return '';
    const inputs = this.random.some(INPUT_NAMES, 1, 3).map((name) => this.inputValue(name).sdl);
    return `(${inputs.join(', ')})`;
  }

  field(name, compositeChance) {
    const { random } = this;
    const named = random.pick(random.chance(compositeChance) ? this.composites : this.leaves);
    const type = random.chance(0.25) ? 'String' : random.pick(WRAPPERS).replace('T', named);
    return `${name}${this.argumentList()}: ${type}`;
  }

  typeWithFields(keyword, name) {
    const { random } = this;
    const chosen = random.some([...this.contracts.keys()], 0, keyword === 'type' ? 2 : 1);
    const parents = [...new Set(chosen.flatMap((parent) => [parent, ...this.contracts.get(parent).parents]))];
    const inherited = [...new Set(parents.flatMap((parent) => this.contracts.get(parent).fields))];
    // An interface's fields carry its letter, so that no two interfaces ask for one name.
    const suffix = keyword === 'interface' ? name.at(-1) : '';
    const own = random.some(FIELD_NAMES, 1, suffix ? 2 : 5).map((field) => this.field(field + suffix, 0.4));
    if (keyword === 'interface') this.contracts.set(name, { parents, fields: [...inherited, ...own] });

    const narrow = (field) => (keyword === 'type' && random.chance(0.15) ? field.replace(/!?$/, '!') : field);
    const lines = [
      ...inherited.map(narrow),
      ...own.map((field) => `${this.description()}${field}${this.deprecation()}${this.notes()}`),
    ];
    const implemented = parents.length > 0 ? ` implements ${parents.join(' & ')}` : '';
    return `${this.head(keyword, name)}${implemented}${this.notes()} ${block(lines)}`;
  }

  union(name) {
    return `${this.head('union', name)}${this.notes()} = ${this.random.some(this.objects, 1, 3).join(' | ')}`;
  }

  directive(name) {
    const locations = [...new Set(this.random.some(OPERATION_LOCATIONS, 1, 4))].join(' | ');
    const repeatable = this.random.chance(0.4) ? ' repeatable' : '';
    return `${this.head('directive', `@${name}`)}${this.argumentList()}${repeatable} on ${locations}`;
  }

  roots() {
    const { random } = this;
    const hasOwnNames = random.chance(0.3);
    const kinds = ['Query', 'Mutation', 'Subscription'].filter(
      (kind) => kind === 'Query' || random.chance(0.5),
    );
    const nameOf = (kind) => (hasOwnNames ? `Root${kind}` : kind);
    const types = kinds.map((kind) => {
      const names = random.some(FIELD_NAMES, kind === 'Query' ? 3 : 1, kind === 'Query' ? 6 : 3);
      return `${this.head('type', nameOf(kind))} ${block(names.map((name) => this.field(name, 0.85)))}`;
    });
    if (!hasOwnNames && random.chance(0.8)) return types;
    const entries = kinds.map((kind) => `${kind.toLowerCase()}: ${nameOf(kind)}`);
    return [...types, `${this.description()}schema${this.notes()} ${block(entries)}`];
  }
}

const block = (lines) => `{\n${lines.map((line) => `  ${line}\n`).join('')}}`;
