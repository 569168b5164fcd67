export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function indexBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T> {
  const index = new Map<K, T>();
  for (const item of items) index.set(keyOf(item), item);
  return index;
}

export function isPresent<T>(value: T | null | undefined): value is T {
  return value !== null && value !== undefined;
}

/** The different values that the items hold, without the blanks. */
export function distinct<T, V>(items: readonly T[], valueOf: (item: T) => V | null | undefined): V[] {
  const values = new Set<V>();
  for (const item of items) {
    const value = valueOf(item);
    if (isPresent(value)) values.add(value);
  }
  return [...values];
}

export function* chunks<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** Works nothing out again for the value that it was last given: a file's rows often repeat the row above. */
export function unlessRepeated<T, V>(work: (given: T) => V): (given: T) => V {
  let last: { given: T; result: V } | undefined;
  return (given) => {
    if (!last || last.given !== given) last = { given, result: work(given) };
    return last.result;
  };
}

/** A sorted copy. Items that tie keep their order. */
export function sortedBy<T>(items: readonly T[], keyOf: (item: T) => string | number): T[] {
  return items.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b))));
}

/** What an update gives: undefined leaves a value alone, where null clears it. */
export function withoutGaps<T extends object>(values: T): { [K in keyof T]?: Exclude<T[K], undefined> } {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as never;
}
