/** One part, such as `2/3`, of items that every machine lists in the same order. */
export function inShard<Item>(items: readonly Item[], shard: string | undefined): Item[] {
  const [index, total] = (shard ?? '1/1').split('/').map(Number) as [number, number];
  return items.filter((_, position) => position % total === index - 1);
}

/** For a process that sees one item only, as a Mocha worker does. `hash` is hexadecimal. */
export function hashIsInShard(hash: string, shard: string): boolean {
  const [index, total] = shard.split('/').map(Number) as [number, number];
  return parseInt(hash.slice(0, 8), 16) % total === index - 1;
}
