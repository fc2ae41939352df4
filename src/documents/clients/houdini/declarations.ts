import { type FieldNode, type FragmentDefinitionNode, Kind } from 'graphql';
import { findNamed, namedTypeNode, nameNode, nameOf } from '../../../schema/nodes.js';
import type { ComputedField } from '../clients.js';
import type { Directed } from '../directives.js';

function stringIn(node: Directed, directive: string, argument: string): string | undefined {
  const value = findNamed(findNamed(node.directives, directive)?.arguments, argument)?.value;
  return value?.kind === Kind.STRING ? value.value : undefined;
}

/** The name that `@list` or `@paginate` gives to the items of a field. */
export function listNameOf(field: FieldNode): string | undefined {
  return stringIn(field, 'list', 'name') ?? stringIn(field, 'paginate', 'name');
}

/** The field that a fragment with `@componentField` adds to its type. */
export function componentFieldOf(fragment: FragmentDefinitionNode): ComputedField | undefined {
  const name = stringIn(fragment, 'componentField', 'field');
  if (name === undefined) return undefined;
  const definition = {
    kind: Kind.FIELD_DEFINITION,
    name: nameNode(name),
    type: namedTypeNode('Component'),
  } as const;
  return { owner: nameOf(fragment.typeCondition), definition, fragment };
}
