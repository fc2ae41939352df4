import { groupBy } from '../../core/collections.js';
import { bodyOf } from '../extract/document.js';
import type { Definition, Fragment } from '../model.js';
import { inDependencyOrder } from '../spreads.js';
import type { SpreadResolver } from './spread-resolver.js';

/**
 * Drops each generated definition that repeats one that people wrote, including the fragments that it reaches,
 * so that a mistake is reported once and where it is to be corrected. Spreads of a copy go to its original.
 */
export function dropGeneratedCopies(resolver: SpreadResolver): void {
  const { definitions, targets } = resolver;
  const all = [...definitions];
  const generated = all.filter((each) => each.generated);
  if (generated.length === 0 || generated.length === all.length) return;

  const written = groupBy(
    all.filter((each) => !each.generated),
    ({ name }) => name,
  );
  const originals = new Map<Definition | undefined, Definition>();
  const originalOf = (fragment: Fragment | undefined): Definition | undefined =>
    originals.get(fragment) ?? fragment;
  const repeats = (copy: Definition, original: Definition): boolean =>
    bodyOf(copy) === bodyOf(original) &&
    copy.spreads.every((spread, index) => {
      const counterpart = original.spreads[index];
      return (
        counterpart &&
        originalOf(resolver.fragmentOf(spread)) === originalOf(resolver.fragmentOf(counterpart))
      );
    });

  const fragments = inDependencyOrder(
    resolver,
    generated.filter((each) => each.kind === 'fragment'),
  );
  for (const copy of [...fragments, ...generated.filter((each) => each.kind === 'operation')]) {
    const original = copy.generated && written.get(copy.name)?.find((each) => repeats(copy, each));
    if (!original) continue;
    originals.set(copy, original);
    definitions.delete(copy);
  }
  for (const [name, target] of targets) {
    const original = originals.get(target);
    if (original?.kind === 'fragment') targets.set(name, original);
  }
}
