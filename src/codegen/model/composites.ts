import {
  type GraphQLCompositeType,
  isAbstractType,
  isCompositeType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isUnionType,
} from 'graphql';
import { cached } from '../../core/collections.js';
import { compareText } from '../../core/text.js';
import type { FieldDefinition } from './prepare.js';
import type { CompositeType, SchemaField } from './types.js';
import { typeRefOf, type UsedTypes } from './used-types.js';

type Draft = { -readonly [Key in keyof CompositeType]: CompositeType[Key] };

function kindOf(type: GraphQLCompositeType): CompositeType['kind'] {
  if (isObjectType(type)) return 'object';
  return isInterfaceType(type) ? 'interface' : 'union';
}

/** The schema's objects, interfaces and unions in order of name. Each of its other types becomes a used one. */
export function convertWholeSchema(usedTypes: UsedTypes): CompositeType[] {
  const { schema } = usedTypes;
  const drafts = new Map<GraphQLCompositeType, Draft>();
  const draftOf = (type: GraphQLCompositeType): Draft =>
    cached(drafts, type, () => ({
      kind: kindOf(type),
      name: type.name,
      ...usedTypes.docs(type),
      fields: [],
      interfaces: [],
      possibleTypes: [],
    }));
  const fieldOf = (field: FieldDefinition): SchemaField => ({
    name: field.name,
    ...usedTypes.docs(field),
    type: typeRefOf(field.type, (named) => (isCompositeType(named) ? draftOf(named) : usedTypes.leaf(named))),
    args: field.args.map((arg) => usedTypes.input(arg.name, arg.type, arg.astNode?.defaultValue, arg)),
  });

  for (const type of Object.values(schema.getTypeMap())) {
    if (isIntrospectionType(type)) continue;
    if (!isCompositeType(type)) {
      usedTypes.inputType(type);
      continue;
    }
    const draft = draftOf(type);
    if (isAbstractType(type)) draft.possibleTypes = schema.getPossibleTypes(type).map(draftOf);
    if (isUnionType(type)) continue;
    draft.interfaces = type.getInterfaces().map(draftOf);
    draft.fields = Object.values(type.getFields()).map(fieldOf);
  }
  return [...drafts.values()].sort((a, b) => compareText(a.name, b.name));
}
