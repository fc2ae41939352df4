import type { Definition } from '../model.js';
import type { LinkedDocument } from './import-graph.js';

type Part = Definition | LinkedDocument;

/** An `#import`, and a fragment that is listed after a template, come after the document's own definitions. */
function partsOf({ parsed, links }: LinkedDocument, isOwnFirst: boolean): Part[] {
  const last = parsed.source.body.length + 1;
  const offsets = isOwnFirst || links.length === 0 ? [] : parsed.source.interpolations();
  const placed = [
    ...parsed.definitions.map((part) => ({ part, at: part.node.loc?.start ?? 0 })),
    ...links.map(({ document, index = offsets.length }) => ({ part: document, at: offsets[index] ?? last })),
  ];
  return placed.sort((a, b) => a.at - b.at).map(({ part }) => part);
}

/**
 * The definitions that a document holds when the app runs, in order: its own, and those of all that it interpolates or
 * imports. With `isOwnFirst` an interpolation is added at the end wherever it stands, as urql's tag does it.
 */
export function assemble(start: LinkedDocument, isOwnFirst: boolean): Definition[] {
  const definitions: Definition[] = [];
  const entered = new Set<LinkedDocument>();
  const pending: Part[] = [start];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if ('node' in part) definitions.push(part);
    else if (!entered.has(part)) {
      entered.add(part);
      for (const inner of partsOf(part, isOwnFirst).reverse()) pending.push(inner);
    }
  }
  return definitions;
}
