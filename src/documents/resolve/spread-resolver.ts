import { type FragmentSpreadNode, type NameNode, visit } from 'graphql';
import { append, cached, groupBy, uniqueBy } from '../../core/collections.js';
import { Gatherer } from '../../core/gatherer.js';
import { closestWord } from '../../core/suggest.js';
import { nameOf } from '../../schema/nodes.js';
import { bodyOf, definitionOf } from '../extract/document.js';
import type { Definition, Fragment, Operation, ReadingProblem } from '../model.js';
import { inDependencyOrder, type SpreadTargets } from '../spreads.js';
import type { Candidates, NameLookup } from './lookup.js';
import { ambiguousSpread, clashingFragments, cyclicSpread, unknownSpread, unseenSpread } from './problems.js';

/** Past this many unknown names the cause is a missing folder, and looking for each one's typo only takes time. */
const MAX_SUGGESTIONS = 20;

/** The fragments that some operations reach, each after those that it spreads. */
function fragmentsBelow(operations: readonly Operation[], targets: SpreadTargets): Fragment[] {
  const starts = operations
    .flatMap(({ spreads }) => spreads)
    .flatMap((spread) => targets.fragmentOf(spread) ?? []);
  return inDependencyOrder(targets, starts);
}

const haveSeveralBodies = (fragments: readonly Fragment[]): boolean =>
  fragments.length > 1 && uniqueBy(fragments, bodyOf).length > 1;

/** Finds the fragment of each spread in some definitions, and in the fragments that those reach. */
export class SpreadResolver {
  readonly targets = new Map<NameNode, Fragment>();
  readonly problems: ReadingProblem[] = [];
  /** The definitions that it started from, and the fragments that they reach. */
  readonly definitions = new Set<Definition>();
  /** Some spread names a fragment that no file read so far defines. */
  hasUnknown = false;
  readonly #lookup: NameLookup;
  readonly #ambiguous = new Map<NameNode, Candidates>();
  readonly #suggestions = new Map<string, string | undefined>();

  constructor(lookup: NameLookup, starts: readonly Definition[]) {
    this.#lookup = lookup;
    this.#resolveFrom(starts);
    const operations = starts.filter((definition) => definition.kind === 'operation');
    if (this.#ambiguous.size > 0) {
      const settled = this.#withoutAmbiguity();
      for (const operation of operations) this.#disambiguateFor(operation, settled);
    }
    this.#cutCycles();
    if (lookup.hasSharedNames) this.#reportAmbiguity(operations);
  }

  fragmentOf(spread: FragmentSpreadNode): Fragment | undefined {
    return this.targets.get(spread.name);
  }

  #resolveFrom(starts: readonly Definition[]): void {
    const pending = new Set(starts.filter((start) => !this.definitions.has(start)));
    for (const definition of pending) {
      this.definitions.add(definition);
      for (const spread of definition.spreads) {
        const target = this.#resolve(spread, definition);
        if (target && !this.definitions.has(target)) pending.add(target);
      }
    }
  }

  #resolve(spread: FragmentSpreadNode, definition: Definition): Fragment | undefined {
    const document = this.#lookup.documentOf(definition);
    if (!document) return undefined;
    const name = nameOf(spread);
    const candidates = this.#lookup.find(document, name);
    const [only, other] = candidates;
    if (other) this.#ambiguous.set(spread.name, candidates);
    else if (only) this.targets.set(spread.name, only);
    // A fragment in a document that cannot be read, or in a missing file, already has its finding.
    else if (!this.#lookup.unreadable.has(name) && !document.hasMissingImport) {
      this.hasUnknown = true;
      const isUnsure = this.#lookup.hasUnknownImport(document);
      const finding = isUnsure ? unseenSpread(spread) : unknownSpread(spread, this.#suggest(name));
      this.problems.push({ finding, definition });
    }
    return other ? undefined : only;
  }

  #suggest(name: string): string | undefined {
    return cached(this.#suggestions, name, () =>
      this.#suggestions.size < MAX_SUGGESTIONS ? closestWord(name, this.#lookup.names) : undefined,
    );
  }

  /** The definitions that reach no ambiguous spread. */
  #withoutAmbiguity(): Set<Definition> {
    const settled = new Set(this.definitions);
    const spreaders = new Map<Definition | undefined, Definition[]>();
    const open = new Set<Definition>();
    for (const definition of settled) {
      for (const spread of definition.spreads) {
        append(spreaders, this.fragmentOf(spread), definition);
        if (this.#ambiguous.has(spread.name)) open.add(definition);
      }
    }
    for (const definition of open) {
      settled.delete(definition);
      for (const spreader of spreaders.get(definition) ?? []) open.add(spreader);
    }
    return settled;
  }

  /**
   * A spread in a shared fragment may fit several fragments of one name. An operation that defines or imports one
   * of them, or whose package has one, decides which is meant. It gets its own copies of the fragments that lead to
   * that spread.
   */
  #disambiguateFor(operation: Operation, settled: ReadonlySet<Definition>): void {
    const choices = new Map<NameNode, Fragment>();
    const view = {
      fragmentOf: (spread: FragmentSpreadNode) => choices.get(spread.name) ?? this.fragmentOf(spread),
    };
    const reached = new Set<Definition>([operation]);
    for (const { spreads } of reached) {
      for (const spread of spreads) {
        const [choice, other] = this.#choicesFor(operation, spread);
        if (choice && !other) {
          choices.set(spread.name, choice);
          this.#resolveFrom([choice]);
        }
        const target = view.fragmentOf(spread);
        if (target && !settled.has(target)) reached.add(target);
      }
    }
    if (choices.size > 0) this.#copyFor(operation, view, choices, reached);
  }

  #choicesFor(operation: Operation, spread: FragmentSpreadNode): Candidates {
    const document = this.#lookup.documentOf(operation);
    const candidates = this.#ambiguous.get(spread.name);
    if (!document || !candidates) return [];
    const near = this.#lookup.findNear(document, nameOf(spread));
    if (near.length > 0) return near;
    // The spread may be ambiguous among fewer than all, such as two that its own document imports.
    return this.#lookup.among(candidates, this.#lookup.findInPackage(document, nameOf(spread)));
  }

  #copyFor(
    operation: Operation,
    view: SpreadTargets,
    choices: ReadonlyMap<NameNode, Fragment>,
    open: ReadonlySet<Definition>,
  ): void {
    const copies = new Map<Fragment | undefined, Fragment>();
    const retarget = (original: Definition, copy: Definition): void => {
      for (const [index, { name }] of copy.spreads.entries()) {
        const spread = original.spreads[index];
        const target = spread && view.fragmentOf(spread);
        const candidates = spread && this.#ambiguous.get(spread.name);
        if (target) this.targets.set(name, copies.get(target) ?? target);
        else if (candidates) this.#ambiguous.set(name, candidates);
      }
    };
    const openTargetOf = (spread: FragmentSpreadNode): Fragment | undefined => {
      const target = view.fragmentOf(spread);
      return target && open.has(target) ? target : undefined;
    };
    for (const fragment of fragmentsBelow([operation], { fragmentOf: openTargetOf })) {
      if (!fragment.spreads.some((spread) => choices.has(spread.name) || copies.has(view.fragmentOf(spread))))
        continue;
      const node = visit(fragment.node, {
        FragmentSpread: { leave: (each) => ({ ...each, name: { ...each.name } }) },
      });
      const copy = definitionOf(node, fragment.generated) as Fragment;
      retarget(fragment, copy);
      copies.set(fragment, copy);
      this.definitions.add(copy);
    }
    retarget(operation, operation);
  }

  #cutCycles(): void {
    const fragments = [...this.definitions].filter((definition) => definition.kind === 'fragment');
    inDependencyOrder(this, fragments, (spread, holder, target) => {
      this.targets.delete(spread.name);
      this.problems.push({ finding: cyclicSpread(spread, holder, target), definition: holder });
    });
  }

  /** Fragments with one name are a problem only for an operation that cannot tell them apart, or that reaches two. */
  #reportAmbiguity(operations: readonly Operation[]): void {
    const fragments = [...this.definitions].filter((definition) => definition.kind === 'fragment');
    const rivals = new Set(
      [...groupBy(fragments, ({ name }) => name).values()].filter(haveSeveralBodies).flat(),
    );
    const reachedRivals = new Gatherer<Definition, Fragment>(
      (definition: Definition) => ({
        items: definition.kind === 'fragment' && rivals.has(definition) ? [definition] : [],
        next: definition.spreads.flatMap((spread) => this.fragmentOf(spread) ?? []),
      }),
      { isDepthFirst: true },
    );
    for (const operation of operations) this.#reportClashes(operation, reachedRivals.from(operation));

    const unresolved = [...operations, ...fragmentsBelow(operations, this)].flatMap((definition) =>
      definition.spreads
        .filter((spread) => !this.fragmentOf(spread))
        .map((spread) => ({ spread, definition })),
    );
    for (const { spread, definition } of uniqueBy(unresolved, ({ spread: { loc } }) => loc)) {
      const candidates = this.#ambiguous.get(spread.name);
      if (candidates) this.problems.push({ finding: ambiguousSpread(spread, candidates), definition });
    }
  }

  #reportClashes(operation: Operation, reached: readonly Fragment[]): void {
    for (const sameName of groupBy(reached, ({ name }) => name).values()) {
      const different = sameName.length > 1 ? uniqueBy(sameName, bodyOf) : [];
      if (different.length < 2) continue;
      this.problems.push({ finding: clashingFragments(operation, different), definition: operation });
    }
  }
}
