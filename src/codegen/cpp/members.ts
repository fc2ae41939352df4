import { type Code, commaList, indented } from '../code.js';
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
import { inputMembersOf, inputType, type Members } from './inputs.js';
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
    const { defaultText } = input;
    const initial = this.#initial(input);
    const declaration = `${inputType(input, this.#printer, isBoxed)} ${name}${initial ? ` = ${initial}` : '{}'};`;
    return annotated(input, declaration, defaultText && `Default: ${defaultText}`);
  }

  /** In C++11 a struct with initializers is no aggregate, so it needs constructors to take its members in braces. */
  constructors(
    struct: string,
    inputs: readonly Input[],
    { names, scope }: Members<Input>,
    isBoxed: (input: Input) => boolean = () => false,
  ): Code {
    // A struct with a constructor cannot have a member of its own name.
    if (!this.#printer.context.isCpp11 || inputs.length === 0 || scope.has(struct)) return undefined;
    const parameters = inputs.map((input, index) => {
      const declaration = `${inputType(input, this.#printer, isBoxed(input))} ${names.of(input)}`;
      return index === 0 ? declaration : `${declaration} = ${this.#initial(input) ?? '{}'}`;
    });
    const moves = inputs.map((input) => `${names.of(input)}(std::move(${names.of(input)}))`);
    return [
      '#ifndef __cpp_aggregate_nsdmi',
      `${struct}() {}`,
      commaList(`${struct}(`, parameters, ')'),
      indented(commaList(': ', moves, ' {}')),
      '#endif',
    ];
  }

  /** A member that is always sent starts as its default, since the server never gets to apply that. */
  #initial(input: Input): string | undefined {
    const { defaultValue, type } = input;
    if (!defaultValue || mayBeEmpty(input, this.#printer.context)) return undefined;
    return this.#value(defaultValue, type);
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
