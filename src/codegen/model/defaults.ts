import { type ConstValueNode, Kind } from 'graphql';
import { nameOf } from '../../schema/nodes.js';
import { printString } from '../../schema/values.js';
import type { Input, InputType, ScalarType, SchemaType, TypeRef, Value } from './types.js';

/** What a literal means as a value of a type, or nothing if it does not fit, as in some real schemas. */
export function resolveDefault(node: ConstValueNode, type: TypeRef<SchemaType>): Value | undefined {
  if (node.kind === Kind.NULL) return type.nullable ? { kind: 'null' } : undefined;
  if ('item' in type) {
    const items = (node.kind === Kind.LIST ? node.values : [node]).map((each) =>
      resolveDefault(each, type.item),
    );
    return items.every((item) => item !== undefined) ? { kind: 'list', items } : undefined;
  }
  const { named } = type;
  if (named.kind === 'input') return resolveObject(node, named);
  if (named.kind === 'scalar') {
    const json = scalarJson(node, named);
    return json === undefined ? undefined : { kind: 'scalar', type: named, json };
  }
  const value = named.values.find(({ name }) => 'value' in node && node.value === name);
  return value && { kind: 'enum', type: named, value };
}

function resolveObject(node: ConstValueNode, type: InputType): Value | undefined {
  if (node.kind !== Kind.OBJECT) return undefined;
  const given = new Map(node.fields.map((field) => [nameOf(field), field.value]));
  const fields = new Map<Input, Value>();
  for (const field of type.fields) {
    const literal = given.get(field.name);
    const value =
      literal && resolveDefault(literal, type.oneOf ? { ...field.type, nullable: false } : field.type);
    if (value) fields.set(field, value);
    else if (!field.type.nullable && field.defaultText === undefined) return undefined;
  }
  const fits = fields.size === given.size && (!type.oneOf || fields.size === 1);
  return fits ? { kind: 'object', type, fields } : undefined;
}

function scalarJson(node: ConstValueNode, { name, builtIn }: ScalarType): string | undefined {
  if (!builtIn) return jsonOf(node);
  const isInt = node.kind === Kind.INT;
  if (name === 'Float') return isInt || node.kind === Kind.FLOAT ? floatJson(node.value) : undefined;
  if (name === 'Int')
    return isInt && Number(node.value) === (Number(node.value) | 0) ? node.value : undefined;
  if (name === 'ID' && isInt) return printString(node.value);
  return node.kind === (name === 'Boolean' ? Kind.BOOLEAN : Kind.STRING) ? jsonOf(node) : undefined;
}

/** Spelled so that C++ and Rust read it as a floating-point number too. */
function floatJson(digits: string): string | undefined {
  const number = Number(digits);
  if (!Number.isFinite(number)) return undefined;
  return /[.e]/.test(String(number)) ? String(number) : `${number}.0`;
}

/** Numbers keep their digits: a custom scalar may hold more of them than a double does. */
function jsonOf(node: ConstValueNode): string {
  switch (node.kind) {
    case Kind.NULL:
      return 'null';
    case Kind.STRING:
    case Kind.ENUM:
      return printString(node.value);
    case Kind.LIST:
      return `[${node.values.map(jsonOf).join(',')}]`;
    case Kind.OBJECT:
      return `{${node.fields.map((field) => `"${nameOf(field)}":${jsonOf(field.value)}`).join(',')}}`;
    default:
      return String(node.value);
  }
}
