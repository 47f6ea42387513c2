/**
 * A set that fails, but works without any one of its members. `items` must fail, and should start
 * with those that are hardest to meet. Items of one kind can stand in for each other.
 */
export function minimalFailing<Item>(
  items: readonly Item[],
  fails: (some: readonly Item[]) => boolean,
  kindOf: (item: Item) => unknown = (item) => item,
): Item[] {
  let core = [...items];
  const necessary = new Set<unknown>();
  for (let index = core.length - 1; index >= 0; index--) {
    if (necessary.has(kindOf(core[index]))) continue;
    const rest = core.filter((_, n) => n !== index);
    if (fails(rest)) core = rest;
    else necessary.add(kindOf(core[index]));
  }
  return core;
}

/** The shortest start of `items` that fails. It keeps the work small when a file has thousands. */
export function failingStart<Item>(
  items: readonly Item[],
  fails: (some: readonly Item[]) => boolean,
): Item[] {
  let works = 0;
  let failing = 1;
  while (failing < items.length && !fails(items.slice(0, failing))) {
    [works, failing] = [failing, failing * 2];
  }
  failing = Math.min(failing, items.length);
  while (failing - works > 1) {
    const middle = (works + failing) >>> 1;
    if (fails(items.slice(0, middle))) failing = middle;
    else works = middle;
  }
  return items.slice(0, failing);
}
