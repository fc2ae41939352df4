import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredArgument,
  isRequiredInputField,
  isSpecifiedDirective,
  isUnionType,
  parseValue,
  valueFromASTUntyped,
} from 'graphql';

const LITERALS = { Int: ['1', '20'], Float: ['1.5', '2'], Boolean: ['true', 'false'], ID: ['"a1"', '7'] };
const MAX_VALUE_DEPTH = 3;

/**
 * A random operation that is valid against any `GraphQLSchema`: `{ text, name, kind, variables }`, where
 * `variables` holds values that it accepts. It has aliases, named and inline fragments, literals, variables and
 * directives. `random` comes from `seededRandom`. `directives: false` leaves out `@skip`, `@include` and the
 * schema's own; `kinds` limits the kinds of operation.
 */
export function randomOperation(schema, random, options = {}) {
  const {
    name = 'Random',
    depth = 3,
    directives = true,
    kinds = ['query', 'mutation', 'subscription'],
  } = options;
  const offered = kinds.filter((each) => schema.getRootType(each));
  const kind = offered.includes('query') && random.chance(0.5) ? 'query' : random.pick(offered);
  return new OperationWriter(schema, random, name, directives).write(kind, depth);
}

class OperationWriter {
  declarations = [];
  variables = {};
  fragments = [];
  aliases = 0;

  constructor(schema, random, name, hasDirectives) {
    Object.assign(this, { schema, random, name, hasDirectives });
  }

  write(kind, depth) {
    const root = this.schema.getRootType(kind);
    const selections =
      kind === 'subscription'
        ? `{ ${this.field(this.random.pick(Object.values(root.getFields())), depth, new Map(), false)} }`
        : this.selectionSet(root, depth, new Map());
    const directives = this.directives(kind.toUpperCase());
    const declared = this.declarations.length > 0 ? `(${this.declarations.join(', ')})` : '';
    const operation = `${kind} ${this.name}${declared}${directives} ${selections}`;
    return {
      text: [operation, ...this.fragments].join('\n'),
      name: this.name,
      kind,
      variables: this.variables,
    };
  }

  /** `taken` maps each response name at this level to the field that has it, across all fragments. */
  selectionSet(type, depth, taken, fragmentDepth = 2) {
    const { random } = this;
    const fields = isUnionType(type) ? [] : Object.values(type.getFields());
    const affordable = fields.filter((field) => depth > 0 || !isCompositeType(getNamedType(field.type)));
    const selections = random.some(affordable, 1, 3).map((field) => this.field(field, depth, taken));
    const fragmentCount = isAbstractType(type) ? random.int(1, 2) : Number(random.chance(0.2));
    for (let count = 0; count < fragmentCount && fragmentDepth > 0; count += 1) {
      selections.push(this.fragment(type, depth, taken, fragmentDepth - 1));
    }
    if (selections.length === 0 || random.chance(0.2)) selections.push('__typename');
    return `{ ${selections.join(' ')} }`;
  }

  fragment(parent, depth, taken, fragmentDepth) {
    const { random, schema } = this;
    const object = isAbstractType(parent) ? random.pick(schema.getPossibleTypes(parent)) : parent;
    let type = object ?? parent;
    if (object && random.chance(0.25)) {
      const holds = (each) => isAbstractType(each) && schema.isSubType(each, object);
      type = random.pick([parent, ...Object.values(schema.getTypeMap()).filter(holds)]);
    }
    const selections = this.selectionSet(type, depth, taken, fragmentDepth);
    if (random.chance(0.6)) return `... on ${type}${this.directives('INLINE_FRAGMENT')} ${selections}`;
    const name = `${this.name}Part${this.fragments.length + 1}`;
    this.fragments.push(`fragment ${name} on ${type}${this.directives('FRAGMENT_DEFINITION')} ${selections}`);
    return `...${name}${this.directives('FRAGMENT_SPREAD')}`;
  }

  field(field, depth, taken, mayBeSkipped = true) {
    const named = getNamedType(field.type);
    const given = this.argumentList(field.args);
    // Plain leaves of one type merge, so they may share a name. Everything else gets an alias when it repeats.
    const signature = given === '' && !isCompositeType(named) ? String(field.type) : Symbol('unique');
    const needsAlias = (taken.get(field.name) ?? signature) !== signature || this.random.chance(0.1);
    if (needsAlias) this.aliases += 1;
    else taken.set(field.name, signature);
    const alias = needsAlias ? `alias${this.aliases}: ` : '';
    const selections = isCompositeType(named) ? ` ${this.selectionSet(named, depth - 1, new Map())}` : '';
    return `${alias}${field.name}${given}${this.directives('FIELD', mayBeSkipped)}${selections}`;
  }

  directives(location, mayBeSkipped = true) {
    if (!this.hasDirectives || !this.random.chance(0.15)) return '';
    const fitting = this.schema
      .getDirectives()
      .filter((each) => each.locations.includes(location) && (mayBeSkipped || !isSpecifiedDirective(each)));
    const directive = this.random.pick(fitting);
    if (!directive) return '';
    const use = () =>
      ` @${directive.name}${this.argumentList(directive.args, location === 'VARIABLE_DEFINITION')}`;
    return directive.isRepeatable && this.random.chance(0.5) ? use() + use() : use();
  }

  argumentList(definitions, isConstant = false) {
    const given = definitions
      .filter((argument) => isRequiredArgument(argument) || this.random.chance(0.4))
      .map((argument) => `${argument.name}: ${this.value(argument.type, 0, isConstant)}`);
    return given.length > 0 ? `(${given.join(', ')})` : '';
  }

  value(type, depth, isConstant, mayBeNull = !isNonNullType(type)) {
    const { random } = this;
    if (!isConstant && random.chance(0.25)) return this.variable(getNullableType(type), depth, mayBeNull);
    if (mayBeNull && random.chance(0.1)) return 'null';
    const inner = getNullableType(type);
    if (isListType(inner)) {
      const length = depth < MAX_VALUE_DEPTH ? random.int(0, 2) : 0;
      return `[${Array.from({ length }, () => this.value(inner.ofType, depth + 1, isConstant)).join(', ')}]`;
    }
    if (isEnumType(inner)) return random.pick(inner.getValues()).name;
    if (isInputObjectType(inner)) return this.object(inner, depth, isConstant);
    return random.pick(LITERALS[inner.name] ?? ['"text"', '"other"']);
  }

  object(type, depth, isConstant) {
    const fields = Object.values(type.getFields());
    const isWanted = (field) =>
      isRequiredInputField(field) || (depth < MAX_VALUE_DEPTH && this.random.chance(0.4));
    const given = type.isOneOf ? [this.random.pick(fields)] : fields.filter(isWanted);
    const mayBeNull = type.isOneOf ? false : undefined;
    const entries = given.map(
      (field) => `${field.name}: ${this.value(field.type, depth + 1, isConstant, mayBeNull)}`,
    );
    return `{${entries.join(', ')}}`;
  }

  variable(nullableType, depth, mayBeNull) {
    const name = `v${this.declarations.length + 1}`;
    const literal = this.value(nullableType, depth, true, false);
    const isNullable = mayBeNull && this.random.chance(0.7);
    const preset = isNullable && this.random.chance(0.3) ? ` = ${literal}` : '';
    const type = `${nullableType}${isNullable ? '' : '!'}`;
    this.declarations.push(`$${name}: ${type}${preset}${this.directives('VARIABLE_DEFINITION')}`);
    this.variables[name] = JSON.parse(JSON.stringify(valueFromASTUntyped(parseValue(literal))));
    return `$${name}`;
  }
}
