import {
  type Input,
  type InputType,
  namedIn,
  type SchemaType,
  type TypeRef,
  type Value,
} from '../model/types.js';
import { mayBeEmpty } from '../nullable-inputs.js';
import type { TypePrinter } from './context.js';
import { inputMembersOf } from './inputs.js';
import { stringLiteral } from './syntax.js';

/** Writes the defaults of the members of one struct. */
export class DefaultWriter {
  readonly #printer: TypePrinter;
  readonly #isComplete: (type: InputType) => boolean;

  /** `isComplete` tells which inputs are defined above the struct. Only those can be constructed in a default. */
  constructor(printer: TypePrinter, isComplete: (type: InputType) => boolean) {
    this.#printer = printer;
    this.#isComplete = isComplete;
  }

  /** A member that is always sent starts as its default, since the server never gets to apply that. */
  initialOf(input: Input): string | undefined {
    const { defaultValue, type } = input;
    return defaultValue && !mayBeEmpty(input, this.#printer.context)
      ? this.#value(defaultValue, type)
      : undefined;
  }

  #value(value: Value, type: TypeRef<SchemaType>): string | undefined {
    const printer = this.#printer;
    const named = namedIn(type);
    if (named.kind === 'input' && !this.#isComplete(named)) return undefined;
    switch (value.kind) {
      case 'object':
        return value.type.oneOf
          ? this.#choice(value.type, value.fields)
          : this.#object(value.type, value.fields);
      case 'null':
        return `${printer.ref(type, printer.schemaType)}()`;
      case 'enum':
        return `${printer.schemaType(value.type)}::${printer.context.enumerators(value.type).of(value.value)}`;
      case 'list': {
        const items = value.items.map((item) => this.#value(item, 'item' in type ? type.item : type));
        const list = printer.ref({ ...type, nullable: false }, printer.schemaType);
        return items.includes(undefined) ? undefined : `${list}{${items.join(', ')}}`;
      }
      case 'scalar': {
        const name = printer.schemaType(value.type);
        if (printer.context.declares(value.type)) {
          const parsed = `${printer.name('Json')}::parse(${stringLiteral(value.json)}).get<${name}>()`;
          // Converting Json to an optional would instantiate its serializer before a later header can define one.
          const inPlace = `${printer.context.absl ? 'absl' : 'std'}::in_place`;
          return type.nullable ? `${printer.optional(name)}(${inPlace}, ${parsed})` : parsed;
        }
        if (!value.json.startsWith('"')) return value.json;
        const text: string = JSON.parse(value.json);
        const length = text.includes('\0') ? `, ${new TextEncoder().encode(text).length}` : '';
        return `${name}(${stringLiteral(text)}${length})`;
      }
    }
  }

  #choice(type: InputType, given: ReadonlyMap<Input, Value>): string | undefined {
    const [chosen] = given;
    if (!chosen) return undefined;
    const [field, value] = chosen;
    const { names } = inputMembersOf(type, this.#printer.context);
    const argument = this.#value(value, { ...field.type, nullable: false });
    return argument && `${this.#printer.schemaType(type)}::${names.of(field)}(${argument})`;
  }

  /** Uses a lambda, since C++17 has no designated initializers. Null members are skipped, as they start empty. */
  #object(type: InputType, given: ReadonlyMap<Input, Value>): string | undefined {
    const { names } = inputMembersOf(type, this.#printer.context);
    const statements = [`${this.#printer.schemaType(type)} value;`];
    for (const [field, value] of given) {
      if (value.kind === 'null') continue;
      const expression = this.#value(value, field.type);
      if (expression === undefined) return undefined;
      statements.push(`value.${names.of(field)} = ${expression};`);
    }
    return `[] { ${statements.join(' ')} return value; }()`;
  }
}
