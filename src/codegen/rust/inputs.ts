import { block, type Code, commaList, indented, spaced } from '../code.js';
import {
  type Input,
  type InputType,
  namedIn,
  type SchemaType,
  type TypeRef,
  type Value,
} from '../model/types.js';
import { isOmittedWhenEmpty, isTristate } from '../nullable-inputs.js';
import { type Context, rustType } from './context.js';
import { DESERIALIZE } from './settings.js';
import {
  annotations,
  deriveAttribute,
  docComment,
  renamed,
  SUPPORT,
  serdeAttribute,
  stringLiteral,
} from './syntax.js';

const TRISTATE = `${SUPPORT}::Tristate`;

/** Writes what is sent: input types, and the variables of operations. Schema types have one name everywhere. */
export class InputWriter {
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  inputType(type: InputType): Code {
    const name = this.#context.usualName(type);
    const declaration = type.oneOf ? this.#oneOf(name, type) : this.#struct(name, type.fields, true);
    return [docComment(type.description), declaration];
  }

  variables(variables: readonly Input[]): Code {
    if (variables.length > 0) return this.#struct('Variables', variables, false);
    return [deriveAttribute(this.#context.settings.inputDerives), 'pub struct Variables;'];
  }

  #oneOf(name: string, type: InputType): Code {
    const context = this.#context;
    const names = context.memberNames(type);
    const variants = type.fields.map((field) => {
      const held = rustType({ ...field.type, nullable: false }, context.usualName);
      return [
        annotations(field),
        serdeAttribute(renamed(names.of(field), field.name)),
        `${names.of(field)}(${this.#isBoxed(field) ? `Box<${held}>` : held}),`,
      ];
    });
    return [
      deriveAttribute(context.derives(context.settings.inputDerives, [type])),
      block(`pub enum ${name}`, variants),
    ];
  }

  #struct(name: string, fields: readonly Input[], isInputType: boolean): Code {
    const context = this.#context;
    const names = context.memberNames({ fields, oneOf: false });
    const isBoxed = (field: Input): boolean => isInputType && this.#isBoxed(field);
    const boxed = (field: Input, value: string): string => (isBoxed(field) ? `Box::new(${value})` : value);

    const members = fields.map((field) => [
      annotations(field, field.defaultText && `Default: \`${field.defaultText}\``),
      serdeAttribute(renamed(names.of(field), field.name), ...this.#omission(field)),
      `pub ${names.of(field)}: ${isBoxed(field) ? `Box<${this.#typeOf(field)}>` : this.#typeOf(field)},`,
    ]);
    const parameters = this.#required(fields).map((field) => `${names.of(field)}: ${this.#typeOf(field)}`);
    const initializers = fields.map((field) => {
      const value = boxed(field, this.#initial(field) ?? names.of(field));
      return value === names.of(field) ? `${value},` : `${names.of(field)}: ${value},`;
    });
    const create = [
      '/// Takes what is required. The rest is left to its default, or empty.',
      commaList('pub fn new(', parameters, ') -> Self {'),
      indented(block('Self', initializers)),
      '}',
    ];
    return spaced([
      [
        deriveAttribute(context.derives(context.settings.inputDerives, context.neededBy(fields))),
        block(`pub struct ${name}`, members),
      ],
      block(
        `impl ${name}`,
        spaced([create, ...(isInputType ? [] : fields.map((each) => this.#getter(each)))]),
      ),
    ]);
  }

  #getter(variable: Input): Code {
    const value = this.#default(variable);
    return (
      value !== undefined && block(`pub fn default_${variable.name}() -> ${this.#typeOf(variable)}`, value)
    );
  }

  /** graphql-client boxes every field of a recursive type, wherever that field is. */
  #isBoxed({ type }: Input): boolean {
    return this.#context.isRecursive(namedIn(type));
  }

  #typeOf(input: Input): string {
    const { usualName } = this.#context;
    if (this.#context.mayOmit(input)) return `Option<${rustType(input.type, usualName)}>`;
    if (!isTristate(input, this.#context.settings)) return rustType(input.type, usualName);
    return `${TRISTATE}<${rustType({ ...input.type, nullable: false }, usualName)}>`;
  }

  #omission(input: Input): (string | false)[] {
    const { settings } = this.#context;
    if (!isOmittedWhenEmpty(input, settings)) return [];
    const test = isTristate(input, settings) ? `${TRISTATE}::is_absent` : 'Option::is_none';
    return [settings.inputDerives.includes(DESERIALIZE) && 'default', `skip_serializing_if = "${test}"`];
  }

  #required(fields: readonly Input[]): Input[] {
    return fields.filter((field) => this.#initial(field) === undefined);
  }

  /** A field's initial value in `new`. If `None` is sent as `null`, which overrides a default, the default is used. */
  #initial(input: Input): string | undefined {
    if (this.#context.mayOmit(input)) return 'None';
    if (!input.type.nullable) return this.#default(input);
    if (isTristate(input, this.#context.settings)) return `${TRISTATE}::Absent`;
    return (this.#context.settings.nullableInputs === 'null' && this.#default(input)) || 'None';
  }

  #default(input: Input): string | undefined {
    const value = this.#context.defaults.of(input);
    return value && this.#member(value, input);
  }

  #member(value: Value, input: Input): string {
    if (this.#context.mayOmit(input)) return `Some(${this.#bare(value, input.type)})`;
    if (!isTristate(input, this.#context.settings)) return this.#value(value, input.type);
    return value.kind === 'null'
      ? `${TRISTATE}::Null`
      : `${TRISTATE}::Value(${this.#bare(value, input.type)})`;
  }

  #value(value: Value, type: TypeRef<SchemaType>): string {
    const bare = this.#bare(value, type);
    return type.nullable && value.kind !== 'null' ? `Some(${bare})` : bare;
  }

  #bare(value: Value, type: TypeRef<SchemaType>): string {
    const context = this.#context;
    switch (value.kind) {
      case 'null':
        return 'None';
      case 'list':
        return `vec![${value.items.map((item) => this.#value(item, 'item' in type ? type.item : type)).join(', ')}]`;
      case 'enum':
        return `${context.usualName(value.type)}::${context.valueNames(value.type).of(value.value)}`;
      case 'object':
        return this.#object(value.type, value.fields);
      case 'scalar': {
        const builtIn = context.builtInOf(value.type);
        if (builtIn === 'String') return `String::from(${stringLiteral(JSON.parse(value.json))})`;
        if (builtIn) return value.json;
        return `::serde_json::from_str(${stringLiteral(value.json)}).expect("the default fits ${value.type.name}")`;
      }
    }
  }

  #object(type: InputType, given: ReadonlyMap<Input, Value>): string {
    const name = this.#context.usualName(type);
    const names = this.#context.memberNames(type);
    const passed: string[] = [];
    const set: string[] = [];
    for (const [field, value] of given) {
      const plain = type.oneOf ? this.#bare(value, field.type) : this.#member(value, field);
      const held = this.#isBoxed(field) ? `Box::new(${plain})` : plain;
      if (type.oneOf) return `${name}::${names.of(field)}(${held})`;
      if (this.#context.defaults.isRequired(field)) passed.push(plain);
      else set.push(`${names.of(field)}: ${held}`);
    }
    const base = `${name}::new(${passed.join(', ')})`;
    return set.length === 0 ? base : `${name} { ${set.join(', ')}, ..${base} }`;
  }
}
