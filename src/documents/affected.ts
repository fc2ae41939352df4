import { append, cached } from '../core/collections.js';
import { type Definition, type Documents, labelOf, type Operation } from './model.js';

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

/** The operations that reach a fragment, nearest first. An operation reaches itself. */
export function operationsReaching(documents: Documents, definition: Definition): readonly Operation[] {
  const known = cached(reaching, documents, () => new Map());
  return cached(known, definition, () => {
    const above = new Set([definition]);
    for (const each of above)
      for (const spreader of spreadersIn(documents).get(each) ?? []) above.add(spreader);
    return [...above].filter((each) => each.kind === 'operation');
  });
}

/** The `operations` of a finding. */
export function operationNames(operations: readonly Operation[]): string[] {
  return [...new Set(operations.map(labelOf))].sort();
}
