import { append, cached } from '../core/collections.js';
import { type Definition, type Documents, labelOf, type Operation } from './model.js';
import { inDependencyOrder } from './spreads.js';

const spreaders = new WeakMap<Documents, ReadonlyMap<Definition, readonly Definition[]>>();
const reaching = new WeakMap<Documents, Map<Definition, readonly Operation[]>>();

/** For each fragment that is spread at all, the definitions that spread it. */
export function spreadersIn(documents: Documents): ReadonlyMap<Definition, readonly Definition[]> {
  return cached(spreaders, documents, () => {
    const byFragment = new Map<Definition, Definition[]>();
    for (const definition of [...documents.operations, ...documents.fragments]) {
      for (const spread of definition.spreads) {
        const fragment = documents.fragmentOf(spread);
        if (fragment) append(byFragment, fragment, definition);
      }
    }
    return byFragment;
  });
}

/** The operations that reach a fragment. An operation reaches itself. */
export function operationsReaching(documents: Documents, definition: Definition): readonly Operation[] {
  if (definition.kind === 'operation') return [definition];
  return cached(reaching, documents, () => operationsByDefinition(documents)).get(definition) ?? [];
}

/** Each fragment inherits the operations of those that spread it, and shares their list where it has just one. */
function operationsByDefinition(documents: Documents): Map<Definition, readonly Operation[]> {
  const lists = new Map<Definition, readonly Operation[]>(documents.operations.map((each) => [each, [each]]));
  for (const fragment of inDependencyOrder(documents, documents.fragments).reverse()) {
    const above = spreadersIn(documents).get(fragment) ?? [];
    const inherited = [...new Set(above.map((spreader) => lists.get(spreader) ?? []))];
    lists.set(fragment, (inherited.length === 1 && inherited[0]) || [...new Set(inherited.flat())]);
  }
  return lists;
}

/** The `operations` of a finding. */
export function operationNames(operations: readonly Operation[]): string[] {
  return [...new Set(operations.map(labelOf))].sort();
}
