/** The methods of lists, dicts and sets. */
import type { Methods } from "./callable.ts";
import { equal } from "./comparison.ts";
import { fail } from "./errors.ts";
import { missingKey, placeIn, stretch, unpack } from "./indexing.ts";
import { checkItems } from "./limits.ts";
import { Dict, type SetOperator, ValueSet } from "./tables.ts";
import { brief } from "./text.ts";
import { asInt, itemsOf, List, Tuple, type Value } from "./values.ts";

function placeOfItem(list: List, item: Value, start: Value = null, end: Value = null): number {
  const [from, to] = stretch(list.size, start, end);
  for (let at = from; at < to; at++) if (equal(list.items[at]!, item, 1)) return at;
  fail(`${brief(item)} is not in the list`);
}

function splice(list: List, place: number, count: number, ...items: Value[]): Value[] {
  list.willChange();
  checkItems(list.size - count + items.length);
  return list.items.splice(place, count, ...items);
}

export const LIST_METHODS: Methods<List> = {
  append: ["item", (self, item) => self.extend([item])],
  clear: ["", (self) => void splice(self, 0, self.size)],
  extend: ["items", (self, items) => self.extend(itemsOf(items))],
  index: ["item, start?, end?", (self, item, start, end) => {
    return BigInt(placeOfItem(self, item, start, end));
  }],
  insert: ["index, item", (self, index, item) => {
    splice(self, stretch(self.size, asInt(index, "an index"), null)[0], 0, item);
  }],
  pop: ["index?", (self, index = -1n) => splice(self, Number(placeIn(self, index)), 1)[0]],
  remove: ["item", (self, item) => void splice(self, placeOfItem(self, item), 1)],
};

/** What `dict(pairs, name=value)` and `update` share. */
export function updated(dict: Dict, pairs: Value | undefined, named: Dict): Dict {
  if (pairs instanceof Dict) dict.merge(pairs.entries());
  else if (pairs !== undefined) {
    dict.merge(itemsOf(pairs).map((pair) => unpack(pair, 2) as [Value, Value]));
  }
  return dict.merge(named.entries());
}

export const DICT_METHODS: Methods<Dict> = {
  clear: ["", (self) => self.clear()],
  get: ["key, default?", (self, key, fallback) => self.has(key) ? self.get(key) : fallback],
  items: ["", (self) => new List(Array.from(self.entries(), (entry) => new Tuple([...entry])))],
  keys: ["", (self) => new List(itemsOf(self))],
  pop: ["key, default?", (self, key, fallback) => {
    const value = self.get(key);
    return self.delete(key) ? value : fallback === undefined ? missingKey(key) : fallback;
  }],
  popitem: ["", (self) => new Tuple(self.shift())],
  setdefault: ["key, default?", (self, key, fallback) => {
    if (!self.has(key)) self.put(key, fallback);
    return self.get(key);
  }],
  update: ["pairs?, /, **kwargs", (self, pairs, named) => {
    updated(self, pairs ?? undefined, named as Dict);
  }],
  values: ["", (self) => new List(Array.from(self.entries(), ([, value]) => value))],
};

export const setOf = (items: Value): ValueSet => ValueSet.of(itemsOf(items));

function isSubset(part: ValueSet, whole: ValueSet): boolean {
  return itemsOf(part).every((item) => whole.has(item));
}

/** A method that gives a new set, and its twin that changes the set itself. */
function algebra(operator: SetOperator, copying: string, changing: string): Methods<ValueSet> {
  const parameters = operator === "^" ? "other" : "*others";
  function combine(set: ValueSet, operand: Value): ValueSet {
    set.willChange();
    for (const other of operator === "^" ? [operand] : itemsOf(operand)) {
      set.combine(operator, setOf(other));
    }
    return set;
  }
  return {
    [copying]: [parameters, (self, operand) => combine(setOf(self), operand)],
    [changing]: [parameters, (self, operand) => void combine(self, operand)],
  };
}

export const SET_METHODS: Methods<ValueSet> = {
  add: ["item", (self, item) => self.put(item)],
  clear: ["", (self) => self.clear()],
  discard: ["item", (self, item) => void self.delete(item)],
  isdisjoint: ["other", (self, other) => setOf(other).combine("&", self).size === 0],
  issubset: ["other", (self, other) => isSubset(self, setOf(other))],
  issuperset: ["other", (self, other) => isSubset(setOf(other), self)],
  pop: ["", (self) => self.shift()[0]],
  remove: ["item", (self, item) => {
    if (!self.delete(item)) fail(`${brief(item)} is not in the set`);
  }],
  ...algebra("|", "union", "update"),
  ...algebra("&", "intersection", "intersection_update"),
  ...algebra("-", "difference", "difference_update"),
  ...algebra("^", "symmetric_difference", "symmetric_difference_update"),
};
