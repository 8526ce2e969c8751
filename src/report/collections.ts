export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Of items with the same key, the last stands, in the place of the first. */
export const distinct = <Item>(items: readonly Item[], keyOf: (item: Item) => unknown = (item) => item): Item[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
];

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
