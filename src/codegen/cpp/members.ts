import type { Code } from '../code.js';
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
import { inputMembersOf, inputType } from './inputs.js';
import { annotated, stringLiteral } from './syntax.js';

/** Writes the members of a struct of inputs, with their defaults. */
export class MemberWriter {
  readonly #printer: TypePrinter;
  readonly #isComplete: (type: InputType) => boolean;

  /** `isComplete` tells which inputs are defined above the struct. Only those can be constructed in a default. */
  constructor(printer: TypePrinter, isComplete: (type: InputType) => boolean) {
    this.#printer = printer;
    this.#isComplete = isComplete;
  }

  /** Every member has an initializer, so that giving only the first few in braces raises no warning. */
  member(input: Input, name: string, isBoxed = false): Code {
    const { defaultText, defaultValue, type } = input;
    // A member that is always sent starts as its default, since the server never gets to apply that.
    const initial =
      defaultValue && !mayBeEmpty(input, this.#printer.context) && this.#value(defaultValue, type);
    const declaration = `${inputType(input, this.#printer, isBoxed)} ${name}${initial ? ` = ${initial}` : '{}'};`;
    return annotated(input, declaration, defaultText && `Default: ${defaultText}`);
  }

  #value(value: Value, type: TypeRef<SchemaType>): string | undefined {
    const printer = this.#printer;
    const named = namedIn(type);
    if (named.kind === 'input' && !this.#isComplete(named)) return undefined;
    switch (value.kind) {
      case 'object':
        return this.#object(value.type, value.fields);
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
          const inPlace = `${printer.context.library}::in_place`;
          return type.nullable ? `${printer.optional(name)}(${inPlace}, ${parsed})` : parsed;
        }
        if (!value.json.startsWith('"')) return value.json;
        const text: string = JSON.parse(value.json);
        const length = text.includes('\0') ? `, ${new TextEncoder().encode(text).length}` : '';
        return `${name}(${stringLiteral(text)}${length})`;
      }
    }
  }

  /** Uses a lambda, since C++17 has no designated initializers. Null members are skipped, as they start empty. */
  #object(type: InputType, given: ReadonlyMap<Input, Value>): string | undefined {
    const { names } = inputMembersOf(type, this.#printer.context);
    const name = this.#printer.schemaType(type);
    const statements = [`${name} value;`];
    for (const [field, value] of given) {
      if (value.kind === 'null') continue;
      const expression = this.#value(value, type.oneOf ? { ...field.type, nullable: false } : field.type);
      if (expression === undefined) return undefined;
      if (type.oneOf) return `${name}::${names.of(field)}(${expression})`;
      statements.push(`value.${names.of(field)} = ${expression};`);
    }
    return `[] { ${statements.join(' ')} return value; }()`;
  }
}
