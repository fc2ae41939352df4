import { createHash } from 'node:crypto';
import {
  type ConstObjectValueNode,
  type ConstValueNode,
  type InputValueDefinitionNode,
  Kind,
  type TypeDefinitionNode,
  type TypeNode,
} from 'graphql';
import { GqltError } from '../core/errors.js';
import { memberCoordinate } from '../schema/coordinates.js';
import { fieldsOf, inputFieldsOf } from '../schema/lookup.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS, type Schema } from '../schema/model.js';
import {
  directiveOn,
  findNamed,
  interfacesOf,
  keywordOf,
  type Named,
  nameOf,
  printType,
  unionMembersOf,
} from '../schema/nodes.js';

// Users store this hash, so the method can never change. It shares with the rest of gqlt only the spellings that
// GraphQL's grammar fixes, and prints values itself. docs/persisted-cache.md describes the method.

const HEADING = 'gqlt schema hash 1';

/** Each default is within the nesting limit, but a chain of defaults that use each other can be far deeper. */
const MAX_LEVELS = 1000;

function byName<Node extends Named>(nodes: readonly Node[] = []): Node[] {
  return nodes.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
}

function printInteger(digits: string, typeName: string | undefined): string {
  if (typeName === 'Float') return String(Number(digits));
  if (typeName === 'ID') return `"${digits}"`;
  // A custom scalar's number may be too large for a double.
  return digits === '-0' ? '0' : digits;
}

/** Writes default values as compact JSON, the same for every literal that means the same. */
class DefaultPrinter {
  readonly #types: Schema['types'];
  readonly #printed = new Map<InputValueDefinitionNode, string | undefined>();

  constructor(types: Schema['types']) {
    this.#types = types;
  }

  /** The default of an argument or input field, if it has one. */
  of(input: InputValueDefinitionNode, level = 0): string | undefined {
    if (input.defaultValue && !this.#printed.has(input)) {
      // Set first, so that a default which refers to itself ends here. Callers go in name order, so the result is
      // stable.
      this.#printed.set(input, undefined);
      this.#printed.set(input, this.#print(input.defaultValue, input.type, level));
    }
    return this.#printed.get(input);
  }

  #print(value: ConstValueNode, declared: TypeNode | undefined, level: number): string {
    if (level > MAX_LEVELS) {
      throw new GqltError(
        `The schema's defaults refer to each other past the limit of ${MAX_LEVELS} levels.`,
      );
    }
    const type = declared?.kind === Kind.NON_NULL_TYPE ? declared.type : declared;
    if (value.kind === Kind.NULL) return 'null';
    if (value.kind === Kind.LIST || type?.kind === Kind.LIST_TYPE) {
      const items = value.kind === Kind.LIST ? value.values : [value];
      const itemType = type?.kind === Kind.LIST_TYPE ? type.type : undefined;
      return `[${items.map((item) => this.#print(item, itemType, level + 1)).join(',')}]`;
    }
    if (value.kind === Kind.OBJECT) return this.#printObject(value, type?.name.value, level);
    if (value.kind === Kind.INT) return printInteger(value.value, type?.name.value);
    return value.kind === Kind.FLOAT ? String(Number(value.value)) : JSON.stringify(value.value);
  }

  /** A field that is set to its own default is left out: introspection writes such fields where SDL does not. */
  #printObject(value: ConstObjectValueNode, typeName: string | undefined, level: number): string {
    const inputs = inputFieldsOf(this.#types.get(typeName ?? ''));
    const entries = byName(value.fields).flatMap((field) => {
      const input = findNamed(inputs, nameOf(field));
      const printed = this.#print(field.value, input?.type, level + 1);
      return input && printed === this.of(input, level + 1) ? [] : [`"${field.name.value}":${printed}`];
    });
    return `{${entries.join(',')}}`;
  }
}

function inputFact(coordinate: string, input: InputValueDefinitionNode, defaults: DefaultPrinter): string {
  const value = defaults.of(input);
  return `${coordinate}: ${printType(input.type)}${value === undefined ? '' : ` = ${value}`}`;
}

function* factsOfType(type: TypeDefinitionNode, defaults: DefaultPrinter): Generator<string> {
  const name = type.name.value;
  yield `${keywordOf(type)} ${name}`;
  yield* unionMembersOf(type).map((member) => `${name} includes ${nameOf(member)}`);
  yield* interfacesOf(type).map((implemented) => `${name} implements ${nameOf(implemented)}`);
  if (type.kind === Kind.ENUM_TYPE_DEFINITION) {
    yield* (type.values ?? []).map((value) => memberCoordinate(name, nameOf(value)));
  } else if (type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) {
    if (directiveOn(type, 'oneOf')) yield `${name} @oneOf`;
    yield* byName(type.fields).map((field) =>
      inputFact(memberCoordinate(name, nameOf(field)), field, defaults),
    );
  }
  for (const field of byName(fieldsOf(type))) {
    const coordinate = memberCoordinate(name, nameOf(field));
    yield `${coordinate}: ${printType(field.type)}`;
    for (const input of byName(field.arguments))
      yield inputFact(`${coordinate}(${nameOf(input)}:)`, input, defaults);
  }
}

/**
 * Only a root with an unusual name is hashed: SDL with no `schema` block cannot say that `Mutation` is not a root.
 */
function rootFacts({ roots }: Schema): string[] {
  return OPERATION_KINDS.flatMap((operation) => {
    const usualName = DEFAULT_ROOT_NAMES[operation];
    const name = roots[operation]?.name.value ?? usualName;
    return name === usualName ? [] : [`root ${operation} ${name}`];
  });
}

/** The SHA-256 of a schema's facts, one a line and sorted. */
export function hashSchema(schema: Schema): string {
  const defaults = new DefaultPrinter(schema.types);
  const typeFacts = byName([...schema.types.values()]).flatMap((type) => [...factsOfType(type, defaults)]);
  const facts = [...new Set([...rootFacts(schema), ...typeFacts])].sort();
  return createHash('sha256')
    .update(`${HEADING}\n${facts.join('\n')}\n`)
    .digest('hex');
}
