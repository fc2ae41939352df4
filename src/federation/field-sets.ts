import { type ConstDirectiveNode, type FieldNode, Kind, parse, type SelectionSetNode } from 'graphql';
import { memberCoordinate } from '../schema/coordinates.js';
import { federationUsesOf } from '../schema/federation.js';
import { typeNameOf } from '../schema/lookup.js';
import { argumentValueOf, nameOf, stringArgumentOf } from '../schema/nodes.js';
import type { Origin, Origins } from './origins.js';
import type { SubgraphDocument } from './subgraph.js';

/** A field that the `fields` of a `@key` or a `@provides` selects. */
export interface Selected {
  coordinate: string;
  selection: FieldNode;
  /** Its definition in the subgraph that selects it. */
  origin: Origin;
}

export function usesOf({ links, node }: Origin, directive: string): ConstDirectiveNode[] {
  return federationUsesOf(links, node, directive);
}

export function isResolvable(key: ConstDirectiveNode): boolean {
  const value = argumentValueOf(key, 'resolvable');
  return value?.kind !== Kind.BOOLEAN || value.value;
}

/** Whether another subgraph has taken a field over for good, and not only for some requests. */
export function isOverridden({ coordinate, subgraph }: Origin, origins: Origins): boolean {
  return origins
    .of(coordinate)
    .filter((other) => other.subgraph !== subgraph)
    .flatMap((other) => usesOf(other, 'override'))
    .some((use) => stringArgumentOf(use, 'from') === subgraph.name && !stringArgumentOf(use, 'label'));
}

function selectionSetOf(use: ConstDirectiveNode): SelectionSetNode | undefined {
  try {
    const [operation] = parse(`{${stringArgumentOf(use, 'fields') ?? ''}\n}`, {
      noLocation: true,
    }).definitions;
    return operation?.kind === Kind.OPERATION_DEFINITION ? operation.selectionSet : undefined;
  } catch {
    // The composer reports a field set that does not parse.
    return undefined;
  }
}

/** The names of the fields that a directive selects outside any braces. */
export function topFieldsOf(use: ConstDirectiveNode): string[] {
  return (selectionSetOf(use)?.selections ?? []).filter((each) => each.kind === Kind.FIELD).map(nameOf);
}

/** The fields that a directive selects of a type, at any depth. Those that the subgraph lacks are passed over. */
export function selectedBy(
  origins: Origins,
  subgraph: SubgraphDocument,
  typeName: string,
  use: ConstDirectiveNode,
): Selected[] {
  const within = (owner: string, selectionSet: SelectionSetNode | undefined): Selected[] =>
    (selectionSet?.selections ?? []).flatMap((selection) => {
      if (selection.kind === Kind.FRAGMENT_SPREAD) return [];
      if (selection.kind === Kind.INLINE_FRAGMENT) {
        return within(selection.typeCondition?.name.value ?? owner, selection.selectionSet);
      }
      const coordinate = memberCoordinate(owner, nameOf(selection));
      const origin = origins.in(subgraph, coordinate);
      if (origin?.node.kind !== Kind.FIELD_DEFINITION) return [];
      return [{ coordinate, selection, origin }, ...within(typeNameOf(origin.node), selection.selectionSet)];
    });
  return within(typeName, selectionSetOf(use));
}
