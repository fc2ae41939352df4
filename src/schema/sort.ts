import { Kind, type TypeDefinitionNode } from 'graphql';
import { compareText } from '../core/text.js';
import type { Schema } from './model.js';
import { type Named, nameOf } from './nodes.js';

function byName<Node extends Named>(nodes: Iterable<Node> = []): Node[] {
  return [...nodes].sort((a, b) => compareText(nameOf(a), nameOf(b)));
}

function sortType(type: TypeDefinitionNode): TypeDefinitionNode {
  switch (type.kind) {
    case Kind.OBJECT_TYPE_DEFINITION:
    case Kind.INTERFACE_TYPE_DEFINITION: {
      const fields = byName(type.fields).map((field) => ({ ...field, arguments: byName(field.arguments) }));
      return { ...type, interfaces: byName(type.interfaces), fields };
    }
    case Kind.INPUT_OBJECT_TYPE_DEFINITION:
      return { ...type, fields: byName(type.fields) };
    case Kind.ENUM_TYPE_DEFINITION:
      return { ...type, values: byName(type.values) };
    case Kind.UNION_TYPE_DEFINITION:
      return { ...type, types: byName(type.types) };
    case Kind.SCALAR_TYPE_DEFINITION:
      return type;
  }
}

/** The schema with everything in order of name. Applied directives stay as they are: their order can matter. */
export function sortSchema(schema: Schema): Schema {
  const directives = byName(schema.directives.values()).map((directive) => ({
    ...directive,
    arguments: byName(directive.arguments),
    locations: directive.locations.toSorted((a, b) => compareText(a.value, b.value)),
  }));
  return {
    ...schema,
    types: new Map(byName(schema.types.values()).map((type) => [nameOf(type), sortType(type)])),
    directives: new Map(directives.map((directive) => [nameOf(directive), directive])),
  };
}
