import { block, type Code, spaced } from '../code.js';
import type { EnumType, ScalarType, SchemaType } from '../model/types.js';
import { Scope } from '../names.js';
import type { Context } from './context.js';
import { inputDeclaration } from './inputs.js';
import { annotations, deriveAttribute, docComment, isKeyword, SERIALIZE_HEAD } from './syntax.js';

const DESERIALIZE_HEAD =
  "fn deserialize<D: ::serde::Deserializer<'de>>(deserializer: D) -> ::std::result::Result<Self, D::Error>";

export function schemaTypeDeclaration(type: SchemaType, context: Context): Code {
  const alias = type.kind === 'scalar' ? scalarTarget(type, context) : context.externalOf(type);
  if (alias !== undefined)
    return [docComment(type.description), `pub type ${context.usualName(type)} = ${alias};`];
  if (type.kind === 'enum') return enumDeclaration(type, context);
  return type.kind === 'input' && inputDeclaration(type, context);
}

function scalarTarget({ name }: ScalarType, context: Context): string {
  const { settings } = context;
  const wanted = settings.normalize(name);
  const inModule =
    settings.scalarsModule && `${settings.scalarsModule}::${isKeyword(wanted) ? `${wanted}_` : wanted}`;
  return context.qualify(settings.scalars.get(name) ?? inModule ?? '::serde_json::Value');
}

function enumDeclaration(type: EnumType, context: Context): Code {
  const name = context.usualName(type);
  const names = context.memberNames(type.values, 'enum');
  const taken = type.values.map((value) => names.of(value));
  const other = new Scope(isKeyword, taken).claim('Other');

  const variants = [
    type.values.map((value) => [annotations(value), `${names.of(value)},`]),
    '/// A value that the server has added since this code was generated.',
    `${other}(String),`,
  ];
  const written = [
    type.values.map((value) => `Self::${names.of(value)} => "${value.name}",`),
    `Self::${other}(value) => value,`,
  ];
  const read = [
    type.values.map((value) => `"${value.name}" => Self::${names.of(value)},`),
    `_ => Self::${other}(value),`,
  ];
  return spaced([
    [
      docComment(type.description),
      deriveAttribute(context.settings.enumDerives),
      block(`pub enum ${name}`, variants),
    ],
    block(
      `impl ::serde::Serialize for ${name}`,
      block(SERIALIZE_HEAD, block('serializer.serialize_str(match self', written, ')')),
    ),
    block(
      `impl<'de> ::serde::Deserialize<'de> for ${name}`,
      block(DESERIALIZE_HEAD, [
        'let value: String = ::serde::Deserialize::deserialize(deserializer)?;',
        block('Ok(match value.as_str()', read, ')'),
      ]),
    ),
  ]);
}
