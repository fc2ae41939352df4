import { append, cached } from '../core/collections.js';
import { Gatherer } from '../core/gatherer.js';
import { type Definition, type Documents, labelOf, type Operation } from './model.js';

const spreaders = new WeakMap<Documents, ReadonlyMap<Definition, readonly Definition[]>>();
const reaching = new WeakMap<Documents, (fragment: Definition) => readonly Operation[]>();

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
  return cached(reaching, documents, () => operationFinder(documents))(definition);
}

function operationFinder(documents: Documents): (fragment: Definition) => readonly Operation[] {
  const above = (definition: Definition) => ({
    items: definition.kind === 'operation' ? [definition] : [],
    next: spreadersIn(documents).get(definition) ?? [],
  });
  const operations = new Gatherer(above, { isDepthFirst: true });
  const lists = new Map<Definition, readonly Operation[]>();
  return (fragment) => cached(lists, fragment, () => operations.from(fragment));
}

/** The `operations` of a finding. */
export function operationNames(operations: readonly Operation[]): string[] {
  return [...new Set(operations.map(labelOf))].sort();
}
