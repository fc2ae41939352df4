import {
  type Input,
  type InputType,
  namedIn,
  type SchemaType,
  type TypeRef,
  type Value,
} from '../model/types.js';
import type { View } from './context.js';
import { inputMembersOf, mayBeEmpty } from './inputs.js';
import { stringLiteral } from './syntax.js';

/** Writes the defaults of the members of one struct. */
export class DefaultWriter {
  readonly #view: View;
  readonly #isComplete: (type: InputType) => boolean;

  /** `isComplete` tells which inputs are defined above the struct: no value of another can be made in it. */
  constructor(view: View, isComplete: (type: InputType) => boolean) {
    this.#view = view;
    this.#isComplete = isComplete;
  }

  /** A member that is always sent starts as its default, since the server never gets to apply that. */
  initialOf(input: Input): string | undefined {
    const { defaultValue, type } = input;
    return defaultValue && !mayBeEmpty(input, this.#view.context)
      ? this.#value(defaultValue, type)
      : undefined;
  }

  #value(value: Value, type: TypeRef<SchemaType>): string | undefined {
    const view = this.#view;
    const named = namedIn(type);
    if (named.kind === 'input' && !this.#isComplete(named)) return undefined;
    switch (value.kind) {
      case 'object':
        return value.type.oneOf
          ? this.#choice(value.type, value.fields)
          : this.#object(value.type, value.fields);
      case 'null':
        return `${view.ref(type, view.schemaType)}()`;
      case 'enum':
        return `${view.schemaType(value.type)}::${view.context.enumerators(value.type).of(value.value)}`;
      case 'list': {
        const items = value.items.map((item) => this.#value(item, 'item' in type ? type.item : type));
        const list = view.ref({ ...type, nullable: false }, view.schemaType);
        return items.includes(undefined) ? undefined : `${list}{${items.join(', ')}}`;
      }
      case 'scalar': {
        const name = view.schemaType(value.type);
        if (view.context.declares(value.type)) {
          const parsed = `${view.name('Json')}::parse(${stringLiteral(value.json)}).get<${name}>()`;
          // Converting Json to an optional would settle that it has no serializer, which a later header may add.
          const inPlace = `${view.context.absl ? 'absl' : 'std'}::in_place`;
          return type.nullable ? `${view.optional(name)}(${inPlace}, ${parsed})` : parsed;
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
    const { names } = inputMembersOf(type, this.#view.context);
    const argument = this.#value(value, { ...field.type, nullable: false });
    return argument && `${this.#view.schemaType(type)}::${names.of(field)}(${argument})`;
  }

  /** A lambda, since C++17 cannot name the members in braces. One that is null starts that way. */
  #object(type: InputType, given: ReadonlyMap<Input, Value>): string | undefined {
    const { names } = inputMembersOf(type, this.#view.context);
    const statements = [`${this.#view.schemaType(type)} value;`];
    for (const [field, value] of given) {
      if (value.kind === 'null') continue;
      const expression = this.#value(value, field.type);
      if (expression === undefined) return undefined;
      statements.push(`value.${names.of(field)} = ${expression};`);
    }
    return `[] { ${statements.join(' ')} return value; }()`;
  }
}
