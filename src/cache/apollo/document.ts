import {
  type DefinitionNode,
  type DirectiveNode,
  type DocumentNode,
  Kind,
  type Location,
  visit,
} from 'graphql';
import { cached } from '../../core/collections.js';
import type { Definition, Documents, Operation } from '../../documents/model.js';
import { findNamed } from '../../schema/nodes.js';

type Connections = readonly (readonly [field: Location | undefined, directive: DirectiveNode])[];

const known = new WeakMap<Definition, Connections>();

function connectionsIn(definition: Definition): Connections {
  return cached(known, definition, () => {
    const found: Connections[number][] = [];
    if (definition.node.loc?.source.body.includes('@connection') === false) return found;
    visit(definition.node, {
      Field({ loc, directives }) {
        const connection = findNamed(directives, 'connection');
        if (connection) found.push([loc, connection]);
      },
    });
    return found;
  });
}

/** What the cache is given: the document that is sent, with the `@connection` directives that decide its store keys. */
export function withConnections(
  sent: DocumentNode,
  documents: Documents,
  operation: Operation,
): DocumentNode {
  const connections = new Map([operation, ...documents.reachedBy(operation)].flatMap(connectionsIn));
  if (connections.size === 0) return sent;
  const restored = visit(sent, {
    Field(field) {
      const connection = field.loc && connections.get(field.loc);
      if (!connection || field.directives?.includes(connection)) return undefined;
      return { ...field, directives: [...(field.directives ?? []), connection] };
    },
  });
  // A variable that only `@connection` uses is not sent, but its default counts.
  const { variableDefinitions } = operation.node;
  const definitions = restored.definitions.map(
    (node): DefinitionNode =>
      node.kind === Kind.OPERATION_DEFINITION ? { ...node, variableDefinitions } : node,
  );
  return { ...restored, definitions };
}
