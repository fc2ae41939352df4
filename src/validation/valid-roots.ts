import { cached } from '../core/collections.js';
import { spreadersIn } from '../documents/affected.js';
import type { Definition, Documents } from '../documents/model.js';
import { inDependencyOrder } from '../documents/spreads.js';
import type { Schema } from '../schema/model.js';
import type { Violation } from './rule.js';

/** All that decides whether a definition is valid, as values to compare by identity. They include its fragments' grounds. */
type Grounds = readonly unknown[];

export interface Circumstances {
  schema: Schema;
  clientSchema: Schema | undefined;
  documents: Documents;
  settings: unknown;
}

const areSame = (a: Grounds, b: Grounds): boolean =>
  a.length === b.length && b.every((each, index) => each === a[index]);

/** Those of the roots of a run that reach none of its violations. */
export function validAmong(
  documents: Documents,
  roots: readonly Definition[],
  violations: readonly Violation[],
): Definition[] {
  const faulty = new Set(
    violations.flatMap(({ definition, operations = [] }) => [definition, ...operations]),
  );
  const known = new Set<Definition>([...documents.operations, ...documents.fragments]);
  // A rule may report on its own copy of a definition, which then tells nothing about who reaches it.
  if ([...faulty].some((definition) => !known.has(definition))) return [];
  const spreaders = spreadersIn(documents);
  for (const definition of faulty) {
    for (const spreader of spreaders.get(definition) ?? []) faulty.add(spreader);
  }
  return roots.filter((root) => !faulty.has(root));
}

/**
 * Lets a watch check again only what a save can reach. It remembers the operations and unspread fragments in which no
 * rule found anything. Findings are never remembered, so whatever has one is checked on every run.
 */
export class ValidRoots {
  readonly #bySchema = new WeakMap<Schema, WeakMap<Definition, Grounds>>();
  readonly #latest = new WeakMap<Schema, WeakMap<Definition, Grounds>>();

  /** Gives `check` those of the roots that may have a violation. */
  check<Found extends Violation>(
    circumstances: Circumstances,
    roots: readonly Definition[],
    check: (roots: readonly Definition[]) => Found[],
  ): Found[] {
    const { schema, documents } = circumstances;
    const valid = cached(this.#bySchema, schema, () => new WeakMap<Definition, Grounds>());
    const grounds = this.#groundsIn(circumstances);
    const unknown = roots.filter((root) => !valid.has(root) || valid.get(root) !== grounds.get(root));
    const violations = check(unknown);
    for (const root of validAmong(documents, unknown, violations)) valid.set(root, grounds.get(root) ?? []);
    return violations;
  }

  /** Grounds that have not changed stay the same object, so no comparison has to follow spreads. */
  #groundsIn({ schema, clientSchema, documents, settings }: Circumstances): Map<Definition, Grounds> {
    const { clients, fragments, operations } = documents;
    const { dialects, usual, config, lists = [] } = clients.evidence;
    const common = [clientSchema, JSON.stringify([settings, usual, config, [...lists]]), ...dialects];
    const latest = cached(this.#latest, schema, () => new WeakMap<Definition, Grounds>());
    const grounds = new Map<Definition, Grounds>();
    for (const definition of [...inDependencyOrder(documents, fragments), ...operations]) {
      const below = definition.spreads.map(documents.fragmentOf).map((each) => each && grounds.get(each));
      const fresh = [...common, clients.of(definition.node), ...below];
      const earlier = latest.get(definition);
      const own = earlier && areSame(earlier, fresh) ? earlier : fresh;
      latest.set(definition, own);
      grounds.set(definition, own);
    }
    return grounds;
  }
}
