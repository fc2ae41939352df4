import { append } from './collections.js';

/** Depth-first post-order of all that `starts` reach. It does not recurse, since chains can be long. */
export function postOrder<Node extends object>(
  starts: Iterable<Node>,
  next: (node: Node) => Iterable<Node>,
  seen = new Set<Node>(),
): Node[] {
  const order: Node[] = [];
  const path: { node: Node; rest: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    path.push({ node, rest: next(node)[Symbol.iterator]() });
  };
  for (const start of starts) {
    enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const following = step.rest.next();
      if (following.done) {
        order.push(step.node);
        path.pop();
      } else enter(following.value);
    }
  }
  return order;
}

/** Tells whether an edge of the graph lies on a cycle, by Kosaraju's strongly connected components. */
export function cycleTest<Node extends object>(
  starts: Iterable<Node>,
  next: (node: Node) => Iterable<Node>,
): (from: Node, to: Node) => boolean {
  const order = postOrder(starts, next);
  const previous = new Map<Node, Node[]>();
  for (const node of order) for (const target of next(node)) append(previous, target, node);

  const leaders = new Map<Node, Node>();
  const seen = new Set<Node>();
  for (const leader of order.toReversed()) {
    for (const node of postOrder([leader], (each) => previous.get(each) ?? [], seen))
      leaders.set(node, leader);
  }
  return (from, to) => leaders.get(from) === leaders.get(to);
}

/** Those of `nodes` that can reach themselves. */
export function nodesOnCycles<Node extends object>(
  nodes: readonly Node[],
  next: (node: Node) => Node[],
): Set<Node> {
  const isOnCycle = cycleTest(nodes, next);
  return new Set(nodes.filter((node) => next(node).some((target) => isOnCycle(node, target))));
}
