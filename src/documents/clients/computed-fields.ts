import {
  type DirectiveNode,
  type FieldDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type InputValueDefinitionNode,
  Kind,
  type NameNode,
} from 'graphql';
import { groupBy } from '../../core/collections.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldsOf, hasFields, objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { interfacesOf, namedTypeNode, nameNode, nameOf } from '../../schema/nodes.js';
import { kindOf } from '../../schema/references.js';
import type { Documents, Fragment } from '../model.js';
import type { Clients, ComputedField } from './clients.js';
import { parametersOf, typeNodeOf } from './fragment-arguments.js';
import { UNTYPED } from './relay/resolvers.js';

/** The schema with the types and fields that the app's code defines. */
export function withComputedFields(schema: Schema, { evidence }: Clients): Schema {
  const { computedFields = [], computedTypes = [] } = evidence;
  if (computedFields.length + computedTypes.length === 0) return schema;
  const types = new Map(schema.types);
  types.set(UNTYPED, types.get(UNTYPED) ?? { kind: Kind.SCALAR_TYPE_DEFINITION, name: nameNode(UNTYPED) });
  for (const type of computedTypes) {
    const interfaces = interfacesOf(type).filter((each) => kindOf(schema, nameOf(each)) === 'interface');
    if (!types.has(nameOf(type))) types.set(nameOf(type), { ...type, interfaces });
  }
  const known = { ...schema, types: new Map(types) };
  for (const [owner, own] of groupBy(computedFields, (field) => field.owner)) {
    const added = own.map((field) => definitionIn(known, field));
    for (const name of new Set([owner, ...objectTypesOf(known, owner)])) {
      const type = types.get(name);
      const taken = new Set(fieldsOf(type).map(nameOf));
      const fresh = added.filter((field) => !taken.has(nameOf(field)));
      if (hasFields(type)) types.set(name, { ...type, fields: [...fieldsOf(type), ...fresh] });
    }
  }
  return { ...schema, types };
}

/** The field also takes the arguments of its fragment. A type that the schema lacks becomes one that takes any value. */
function definitionIn(schema: Schema, { definition, fragment }: ComputedField): FieldDefinitionNode {
  const parameters = [...(fragment ? parametersOf(fragment) : [])].map(
    ([name, parameter]): InputValueDefinitionNode => {
      const type = typeNodeOf(parameter) ?? namedTypeNode(UNTYPED);
      const isOptional = parameter.defaultValue !== undefined || parameter.isProvided;
      const nullable = isOptional && type.kind === Kind.NON_NULL_TYPE ? type.type : type;
      return { kind: Kind.INPUT_VALUE_DEFINITION, name: nameNode(name), type: nullable };
    },
  );
  const typed = <Node extends FieldDefinitionNode | InputValueDefinitionNode>(node: Node): Node =>
    kindOf(schema, typeNameOf(node)) ? node : { ...node, type: namedTypeNode(UNTYPED) };
  return { ...typed(definition), arguments: [...(definition.arguments ?? []), ...parameters].map(typed) };
}

/** Spreads the fragment that a computed field reads beside each selection of that field. */
export class ComputedSpreads {
  readonly #schema: Schema;
  readonly #fields: ReadonlyMap<string, ComputedField>;
  readonly #fragments: ReadonlyMap<FragmentDefinitionNode | undefined, Fragment>;
  readonly #targets = new Map<NameNode, Fragment>();

  constructor(schema: Schema, { clients, fragments }: Documents) {
    const { computedFields = [] } = clients.evidence;
    this.#schema = schema;
    this.#fields = new Map(
      computedFields.map((each) => [memberCoordinate(each.owner, nameOf(each.definition)), each]),
    );
    this.#fragments = new Map(fragments.map((fragment) => [fragment.node, fragment]));
  }

  fieldOf(node: FieldNode, owner: string): ComputedField | undefined {
    if (this.#fields.size === 0) return undefined;
    const type = this.#schema.types.get(owner);
    const owners = [owner, ...(type ? interfacesOf(type).map(nameOf) : [])];
    return owners.map((name) => this.#fields.get(memberCoordinate(name, nameOf(node)))).find(Boolean);
  }

  spreadsFor(node: FieldNode, owner: string): FragmentSpreadNode[] {
    const fragment = this.#fragments.get(this.fieldOf(node, owner)?.fragment);
    if (!fragment) return [];
    const name = nameNode(fragment.name);
    this.#targets.set(name, fragment);
    // The field's own arguments are checked, so the same values are not checked again here.
    const passed: DirectiveNode = {
      kind: Kind.DIRECTIVE,
      name: nameNode('uncheckedArguments_DEPRECATED'),
      arguments: node.arguments,
    };
    const conditions = node.directives?.filter((each) => ['skip', 'include'].includes(nameOf(each))) ?? [];
    return [{ kind: Kind.FRAGMENT_SPREAD, name, directives: [passed, ...conditions], loc: node.loc }];
  }

  readonly targetOf = ({ name }: FragmentSpreadNode): Fragment | undefined => this.#targets.get(name);
}
