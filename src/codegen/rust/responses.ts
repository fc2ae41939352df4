import { block, type Code, indented, spaced } from '../code.js';
import { TYPENAME } from '../model/prepare.js';
import { type Field, mayBePartial, type Shape } from '../model/types.js';
import { nameIn, Scope } from '../names.js';
import { type Context, rustType, type TypeNamer } from './context.js';
import { isDefault, SERIALIZE } from './settings.js';
import {
  annotations,
  deriveAttribute,
  isKeyword,
  renamed,
  SERIALIZE_HEAD,
  SUPPORT,
  serdeAttribute,
  snakeName,
} from './syntax.js';

/** The names of one module. */
export interface ModuleNames {
  readonly of: TypeNamer;
  /** The enum in the `on` field of a shape. */
  variantsOf(shape: Shape): string;
}

// serde's `flatten` gives a key to one member only, and `tag` takes `__typename` away, but fragments overlap.
const FROM_OBJECT = `try_from = "${SUPPORT}::Object"`;

const CONDITIONAL = `default, deserialize_with = "${SUPPORT}::conditional"`;

/** As in graphql-client, `__typename` is no field: the type or the variant says it. */
const fieldsOf = (shape: Shape): Field[] => shape.fields.filter(({ name }) => name !== TYPENAME);

/** Whether a shape is a struct with its variants in a field `on`. Without shared fields it is just the enum. */
export function hasOnField(shape: Shape): boolean {
  return shape.variants !== undefined && fieldsOf(shape).length + shape.spreads.length > 0;
}

export function shapeDeclaration(shape: Shape, names: ModuleNames, context: Context): Code {
  const name = names.of(shape);
  if (shape.alias) return `pub type ${name} = ${names.of(shape.alias.root)};`;
  if (!shape.variants) return structDeclaration(shape, names, context);
  if (!hasOnField(shape)) return enumDeclaration(name, shape.variants, names, context);
  const variants = enumDeclaration(names.variantsOf(shape), shape.variants, names, context);
  return spaced([structDeclaration(shape, names, context), variants]);
}

function structDeclaration(shape: Shape, names: ModuleNames, context: Context): Code {
  const name = names.of(shape);
  const fields = fieldsOf(shape);
  const scope = new Scope(isKeyword);
  const fieldNames = scope.claimAll(fields, nameIn, snakeName);
  const spreadNames = scope.claimAll(shape.spreads, nameIn, snakeName);
  // The members that are decoded from the same object as the struct.
  const parts = shape.spreads.map((spread) => ({
    name: spreadNames.of(spread),
    type: names.of(spread.root),
  }));
  if (shape.variants) parts.push({ name: scope.claim('on'), type: names.variantsOf(shape) });

  const derives = context.derives(context.settings.responseDerives, [shape]);
  const serializes = derives.includes(SERIALIZE);
  const skipsNone = serializes && context.settings.nullableInputs === 'omit';
  const members = fields.map((field) => {
    const type = { ...field.type, nullable: field.type.nullable || field.conditional };
    const skip = skipsNone && type.nullable && 'skip_serializing_if = "Option::is_none"';
    const reader = parts.length === 0 && mayBePartial(field) && CONDITIONAL;
    return [
      annotations(field),
      serdeAttribute(renamed(fieldNames.of(field), field.name), skip, reader),
      `pub ${fieldNames.of(field)}: ${rustType(type, names.of)},`,
    ];
  });
  if (parts.length === 0) return [deriveAttribute(derives), block(`pub struct ${name}`, members)];

  const read = [
    fields.map(
      (field) =>
        `${fieldNames.of(field)}: object.${mayBePartial(field) ? 'conditional' : 'field'}("${field.name}")?,`,
    ),
    parts.map((part) => `${part.name}: object.part()?,`),
  ];
  const written = [
    fields.map((field) => `${SUPPORT}::field("${field.name}", &self.${fieldNames.of(field)}),`),
    parts.map((part) => `::serde_json::to_value(&self.${part.name}),`),
  ];
  return spaced([
    [
      deriveAttribute(derives.filter((derive) => derive !== SERIALIZE)),
      serdeAttribute(FROM_OBJECT),
      block(`pub struct ${name}`, [
        members,
        parts.map((part) => ['#[serde(flatten)]', `pub ${part.name}: ${part.type},`]),
      ]),
    ],
    fromObject(name, block('Ok(Self', read, ')')),
    serializes &&
      block(
        `impl ${SERIALIZE} for ${name}`,
        block(SERIALIZE_HEAD, [`${SUPPORT}::serialize_merged(serializer, vec![`, indented(written), '])']),
      ),
  ]);
}

function enumDeclaration(
  name: string,
  variants: ReadonlyMap<string, Shape | undefined>,
  names: ModuleNames,
  { settings }: Context,
): Code {
  const scope = new Scope(isKeyword);
  const variantNames = scope.claimAll(variants.keys(), String);
  const unknown = settings.exhaustive ? undefined : scope.claim('Unknown');

  const declared = [...variants].map(([typeName, shape]) => [
    serdeAttribute(renamed(variantNames.of(typeName), typeName)),
    `${variantNames.of(typeName)}${shape ? `(${names.of(shape)})` : ''},`,
  ]);
  const arms = [...variants].map(
    ([typeName, shape]) =>
      `"${typeName}" => Ok(Self::${variantNames.of(typeName)}${shape ? '(object.part()?)' : ''}),`,
  );
  const lastArm = unknown ? `_ => Ok(Self::${unknown}),` : `other => Err(${SUPPORT}::unknown_type(other)),`;
  return spaced([
    [
      deriveAttribute(settings.responseDerives.filter((derive) => !isDefault(derive))),
      serdeAttribute(`tag = "${TYPENAME}"`, FROM_OBJECT),
      block(`pub enum ${name}`, [
        declared,
        unknown && ['/// A type that the server has added since this code was generated.', `${unknown},`],
      ]),
    ],
    fromObject(name, block(`match object.field::<String>("${TYPENAME}")?.as_str()`, [arms, lastArm])),
  ]);
}

function fromObject(name: string, body: Code): Code {
  return block(`impl ::std::convert::TryFrom<${SUPPORT}::Object> for ${name}`, [
    'type Error = ::serde_json::Error;',
    block(`fn try_from(object: ${SUPPORT}::Object) -> ::serde_json::Result<Self>`, body),
  ]);
}
