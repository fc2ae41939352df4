// What is sent: input types, and the variables of operations. Schema types have one name in every module.
import { block, type Code, commaList, indented, spaced } from '../code.js';
import {
  type Input,
  type InputType,
  namedIn,
  type SchemaType,
  type TypeRef,
  type Value,
} from '../model/types.js';
import { isOmittedWhenEmpty, isTristate, mayOmit } from '../nullable-inputs.js';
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

export function inputDeclaration(type: InputType, context: Context): Code {
  const name = context.usualName(type);
  const declaration = type.oneOf
    ? oneOfEnum(name, type, context)
    : inputStruct(name, type.fields, true, context);
  return [docComment(type.description), declaration];
}

export function variablesStruct(variables: readonly Input[], context: Context): Code {
  if (variables.length > 0) return inputStruct('Variables', variables, false, context);
  return [deriveAttribute(context.settings.inputDerives), 'pub struct Variables;'];
}

function oneOfEnum(name: string, type: InputType, context: Context): Code {
  const names = context.memberNames(type.fields, 'oneOf');
  const variants = type.fields.map((field) => {
    const held = rustType({ ...field.type, nullable: false }, context.usualName);
    return [
      annotations(field),
      serdeAttribute(renamed(names.of(field), field.name)),
      `${names.of(field)}(${isBoxed(field, context) ? `Box<${held}>` : held}),`,
    ];
  });
  return [
    deriveAttribute(context.derives(context.settings.inputDerives, [type])),
    block(`pub enum ${name}`, variants),
  ];
}

function inputStruct(name: string, fields: readonly Input[], isInputType: boolean, context: Context): Code {
  const names = context.memberNames(fields, 'struct');
  const hasBox = (field: Input): boolean => isInputType && isBoxed(field, context);

  const members = fields.map((field) => [
    annotations(field, field.defaultText && `Default: \`${field.defaultText}\``),
    serdeAttribute(renamed(names.of(field), field.name), ...omissionSettings(field, context)),
    `pub ${names.of(field)}: ${hasBox(field) ? `Box<${memberType(field, context)}>` : memberType(field, context)},`,
  ]);
  const required = fields.filter((field) => initialValue(field, context) === undefined);
  const parameters = required.map((field) => `${names.of(field)}: ${memberType(field, context)}`);
  const initializers = fields.map((field) => {
    const plain = initialValue(field, context) ?? names.of(field);
    const value = hasBox(field) ? `Box::new(${plain})` : plain;
    return value === names.of(field) ? `${value},` : `${names.of(field)}: ${value},`;
  });
  const create = [
    '/// Takes what is required. The rest is left to its default, or empty.',
    commaList('pub fn new(', parameters, ') -> Self {'),
    indented(block('Self', initializers)),
    '}',
  ];
  const derives = context.derives(context.settings.inputDerives, context.neededBy(fields));
  const getters = isInputType ? [] : fields.map((each) => defaultGetter(each, context));
  return spaced([
    [deriveAttribute(derives), block(`pub struct ${name}`, members)],
    block(`impl ${name}`, spaced([create, ...getters])),
  ]);
}

function defaultGetter(variable: Input, context: Context): Code {
  const value = defaultOf(variable, context);
  return (
    value !== undefined &&
    block(`pub fn default_${variable.name}() -> ${memberType(variable, context)}`, value)
  );
}

/** graphql-client boxes every field of a recursive type, wherever that field is. */
function isBoxed({ type }: Input, context: Context): boolean {
  return context.isRecursive(namedIn(type));
}

function memberType(input: Input, { usualName, settings }: Context): string {
  if (mayOmit(input, settings)) return `Option<${rustType(input.type, usualName)}>`;
  if (!isTristate(input, settings)) return rustType(input.type, usualName);
  return `${TRISTATE}<${rustType({ ...input.type, nullable: false }, usualName)}>`;
}

function omissionSettings(input: Input, { settings }: Context): (string | false)[] {
  if (!isOmittedWhenEmpty(input, settings)) return [];
  const test = isTristate(input, settings) ? `${TRISTATE}::is_absent` : 'Option::is_none';
  return [settings.inputDerives.includes(DESERIALIZE) && 'default', `skip_serializing_if = "${test}"`];
}

/** A field's initial value in `new`. If `None` is sent as `null`, which overrides a default, the default is used. */
function initialValue(input: Input, context: Context): string | undefined {
  if (mayOmit(input, context.settings)) return 'None';
  if (!input.type.nullable) return defaultOf(input, context);
  if (isTristate(input, context.settings)) return `${TRISTATE}::Absent`;
  return (context.settings.nullableInputs === 'null' && defaultOf(input, context)) || 'None';
}

function defaultOf(input: Input, context: Context): string | undefined {
  const value = context.defaults.of(input);
  return value && memberValue(value, input, context);
}

function memberValue(value: Value, input: Input, context: Context): string {
  if (mayOmit(input, context.settings)) return `Some(${bareValue(value, input.type, context)})`;
  if (!isTristate(input, context.settings)) return nullableValue(value, input.type, context);
  return value.kind === 'null'
    ? `${TRISTATE}::Null`
    : `${TRISTATE}::Value(${bareValue(value, input.type, context)})`;
}

function nullableValue(value: Value, type: TypeRef<SchemaType>, context: Context): string {
  const bare = bareValue(value, type, context);
  return type.nullable && value.kind !== 'null' ? `Some(${bare})` : bare;
}

function bareValue(value: Value, type: TypeRef<SchemaType>, context: Context): string {
  switch (value.kind) {
    case 'null':
      return 'None';
    case 'list': {
      const itemType = 'item' in type ? type.item : type;
      return `vec![${value.items.map((item) => nullableValue(item, itemType, context)).join(', ')}]`;
    }
    case 'enum':
      return `${context.usualName(value.type)}::${context.memberNames(value.type.values, 'enum').of(value.value)}`;
    case 'object':
      return objectValue(value.type, value.fields, context);
    case 'scalar': {
      const builtIn = context.builtInOf(value.type);
      if (builtIn === 'String') return `String::from(${stringLiteral(JSON.parse(value.json))})`;
      if (builtIn) return value.json;
      return `::serde_json::from_str(${stringLiteral(value.json)}).expect("the default fits ${value.type.name}")`;
    }
  }
}

function objectValue(type: InputType, given: ReadonlyMap<Input, Value>, context: Context): string {
  const name = context.usualName(type);
  const names = context.memberNames(type.fields, type.oneOf ? 'oneOf' : 'struct');
  const passed: string[] = [];
  const set: string[] = [];
  for (const [field, value] of given) {
    const plain = type.oneOf ? bareValue(value, field.type, context) : memberValue(value, field, context);
    const held = isBoxed(field, context) ? `Box::new(${plain})` : plain;
    if (type.oneOf) return `${name}::${names.of(field)}(${held})`;
    if (context.defaults.isRequired(field)) passed.push(plain);
    else set.push(`${names.of(field)}: ${held}`);
  }
  const base = `${name}::new(${passed.join(', ')})`;
  return set.length === 0 ? base : `${name} { ${set.join(', ')}, ..${base} }`;
}
