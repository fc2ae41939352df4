/** An item and all that it leads to, each where it is first met, depth first. It does not recurse: chains can be long. */
export function inSpreadOrder<Item>(start: Item, next: (item: Item) => readonly Item[]): Item[] {
  const met = new Set<Item>();
  const pending = [start];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (met.has(item)) continue;
    met.add(item);
    for (const following of next(item).toReversed()) pending.push(following);
  }
  return [...met];
}
