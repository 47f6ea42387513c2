/** Small helpers that Node 20 and small engines lack. */

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The value under a key, which is built the first time. */
export function cached<Key, Value>(values: Map<Key, Value>, key: Key, build: () => Value): Value {
  if (!values.has(key)) values.set(key, build());
  return values.get(key) as Value;
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

/** The numbers from 0 that are below `count`. */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, n) => n);
}

/** The numbers from `first` to `last`, both included. */
export function between(first: number, last: number): number[] {
  return upTo(last - first + 1).map((step) => first + step);
}

export function mapValues<Value, Mapped>(
  record: Readonly<Record<string, Value>>,
  map: (value: Value, key: string, index: number) => Mapped,
): Record<string, Mapped> {
  return Object.fromEntries(
    Object.entries(record).map(([key, value], n) => [key, map(value, key, n)]),
  );
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** Sorted by name, with `data[2]` before `data[10]`, and alike in every locale. */
export function sortedBy<Item>(items: Iterable<Item>, nameOf: (item: Item) => string): Item[] {
  const keyOf = (name: string): string =>
    `${name.replace(/\d+/g, (digits) => digits.padStart(8, "0"))}\0${name}`;
  return Array.from(items, (item) => ({ item, key: keyOf(nameOf(item)) }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({ item }) => item);
}
