/** What one node of a graph holds itself, and the nodes that it leads to. */
export interface Parts<Node, Item> {
  items: readonly Item[];
  next: readonly Node[];
}

interface Options<Item> {
  /** Shortens a long list, by letting one item stand for several. */
  condense?(items: Item[]): Item[];
  /** Default: the items of the nearest nodes come first. Far down a large graph, that order is not kept. */
  isDepthFirst?: boolean;
}

/** The part of the graph from one node on, without the nodes that lead to no item. */
interface Summary<Item> {
  items: readonly Item[];
  next: readonly Summary<Item>[];
  /** At most this many steps gather it all. */
  steps: number;
  /** It gives at least this many items. */
  minItems: number;
}

/** A summary is flattened once gathering it may take this many steps more than twice its items. */
const SPARE_STEPS = 256;
/** Flattening may take this many steps for each part of the graph, so that it never costs more than it can save. */
const CREDIT_PER_PART = 8;

/**
 * Gathers the items that a node reaches in a graph without cycles, such as that of fragments. Each node is read once,
 * and asking from many nodes costs about as much as the answers hold, however long the paths that they share.
 */
export class Gatherer<Node, Item> {
  readonly #partsOf: (node: Node) => Parts<Node, Item>;
  readonly #options: Options<Item>;
  readonly #summaries = new Map<Node, Summary<Item>>();
  #credit = 0;

  constructor(partsOf: (node: Node) => Parts<Node, Item>, options: Options<Item> = {}) {
    this.#partsOf = partsOf;
    this.#options = options;
  }

  /** The items of a node and of all that it reaches, each once. */
  from(start: Node): Item[] {
    this.#summarizeFrom(start);
    const summary = this.#summaries.get(start);
    return summary?.steps ? itemsOf(this.#reachedFrom(summary)) : [];
  }

  /** Keeps its own stack, since a long chain would overflow that of calls. */
  #summarizeFrom(start: Node): void {
    if (this.#summaries.has(start)) return;
    const path = [{ node: start, parts: this.#partsOf(start), index: 0 }];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const node = step.parts.next[step.index++];
      if (node === undefined) {
        this.#summaries.set(step.node, this.#summaryOf(step.parts));
        path.pop();
      } else if (!this.#summaries.has(node)) path.push({ node, parts: this.#partsOf(node), index: 0 });
    }
  }

  #summaryOf({ items, next: nodes }: Parts<Node, Item>): Summary<Item> {
    const next: Summary<Item>[] = [];
    const summary = { items, next, steps: items.length, minItems: 0 };
    for (const node of nodes.length > 1 ? new Set(nodes) : nodes) {
      const below = this.#summaries.get(node);
      if (!below?.steps) continue;
      next.push(below);
      summary.steps += 1 + below.steps;
      summary.minItems = Math.max(summary.minItems, below.minItems);
    }
    this.#credit += CREDIT_PER_PART * (1 + items.length + nodes.length);
    const isWasteful = summary.steps > 2 * summary.minItems + SPARE_STEPS;
    return isWasteful && this.#credit > 0 ? this.#flattened(summary) : summary;
  }

  #flattened(summary: Summary<Item>): Summary<Item> {
    const reached = this.#reachedFrom(summary);
    for (const { items, next } of reached) this.#credit -= items.length + next.length;
    const all = itemsOf(reached);
    const items = this.#options.condense?.(all) ?? all;
    return { items, next: [], steps: items.length, minItems: items.length };
  }

  #reachedFrom(start: Summary<Item>): Set<Summary<Item>> {
    const reached = new Set([start]);
    if (!this.#options.isDepthFirst) {
      for (const { next } of reached) for (const below of next) reached.add(below);
      return reached;
    }
    const stack = start.next.toReversed();
    for (let summary = stack.pop(); summary; summary = stack.pop()) {
      if (reached.has(summary)) continue;
      reached.add(summary);
      for (const below of summary.next.toReversed()) stack.push(below);
    }
    return reached;
  }
}

function itemsOf<Item>(summaries: Iterable<Summary<Item>>): Item[] {
  const all = new Set<Item>();
  for (const { items } of summaries) for (const item of items) all.add(item);
  return [...all];
}
