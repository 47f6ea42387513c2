/** The functions that every script has. */
import { attribute, attributeNames, findAttribute } from "./attributes.ts";
import type { Body, Method, Methods } from "./callable.ts";
import { setOf, updated } from "./collection_methods.ts";
import { byteOf, compare } from "./comparison.ts";
import { fail } from "./errors.ts";
import { checkItems, checkText, spendEffort } from "./limits.ts";
import { characterOf, codePointOf, hashOf, toFloat, toInt } from "./numbers.ts";
import { Dict } from "./tables.ts";
import { joined, repr, str } from "./text.ts";
import type { Thread } from "./thread.ts";
import { encodeUtf8 } from "./utf8.ts";
import {
  asCollection,
  asFloat,
  asInt,
  asString,
  Bytes,
  Collection,
  itemsOf,
  List,
  Range,
  truth,
  Tuple,
  typeOf,
  type Value,
  wrongType,
} from "./values.ts";

const NOTHING = new Tuple([]);
const nameOf = (name: Value): string => asString(name, "an attribute's name");

function spaced(values: Value, separator: Value = " "): string {
  return joined(itemsOf(values), asString(separator, "sep"), str);
}

function lengthOf(value: Value): bigint {
  if (typeof value === "string") return BigInt(value.length);
  if (value instanceof Bytes) return BigInt(value.data.length);
  if (value instanceof Range) return value.length;
  return value instanceof Collection ? BigInt(value.size) : fail(`${typeOf(value)} has no length`);
}

function toBytes(value: Value): Bytes {
  if (value instanceof Bytes) return value;
  const data = typeof value === "string"
    ? encodeUtf8(value)
    : itemsOf(value).map((item) => byteOf(item, "a byte")).join("");
  checkText(data.length);
  return new Bytes(data);
}

function hasItem(items: Value, wanted: boolean): boolean {
  for (const item of asCollection(items).values()) {
    if (truth(item) === wanted) return true;
    spendEffort(4);
  }
  return false;
}

function zip(args: Value): List {
  const columns = itemsOf(args).map(asCollection);
  const length = columns.reduce((least, { size }) => Math.min(least, size), columns[0]?.size ?? 0);
  checkItems(length * columns.length);
  const sources = columns.map((column) => column.values());
  const row = (): Tuple => new Tuple(sources.map((source) => source.next().value));
  return new List(Array.from({ length }, row));
}

async function keyed(thread: Thread, items: Value, key: Value): Promise<[Value, Value][]> {
  if (key === null) return itemsOf(items).map((item) => [item, item]);
  checkItems(asCollection(items).size);
  const pairs: [item: Value, key: Value][] = [];
  for await (const item of thread.each(items)) pairs.push([item, await thread.call(key, [item])]);
  return pairs;
}

function extreme(sign: 1 | -1): Method<Thread> {
  return ["*args, key?", async (thread, args, key = null) => {
    const given = itemsOf(args);
    const pairs = await keyed(thread, given.length === 1 ? given[0]! : args, key);
    if (pairs.length === 0) fail(`${sign > 0 ? "max" : "min"}() got nothing to choose from`);
    return pairs.reduce((best, pair) => sign * compare(pair[1], best[1]) > 0 ? pair : best)[0];
  }];
}

type Pure = [parameters: string, body: Body];

const PURE = {
  abs: ["x", (x) => typeof x === "bigint" ? x < 0n ? -x : x : Math.abs(asFloat(x, "x"))],
  all: ["items", (items) => !hasItem(items, false)],
  any: ["items", (items) => hasItem(items, true)],
  bool: ["x?", (x = false) => truth(x)],
  bytes: ["x", toBytes],
  chr: ["code", characterOf],
  dict: ["pairs?, /, **kwargs", (pairs, named) => updated(new Dict(), pairs, named as Dict)],
  dir: ["x", (x) => new List(attributeNames(x))],
  enumerate: ["items, /, start?", (items, start = 0n) => {
    const first = asInt(start, "start");
    return new List(itemsOf(items).map((item, at) => new Tuple([first + BigInt(at), item])));
  }],
  fail: ["*args, sep?", (args, separator) => fail(`fail: ${spaced(args, separator)}`)],
  float: ["x?", toFloat],
  getattr: ["x, name, default?", (x, name, fallback) => {
    if (fallback === undefined) return attribute(x, nameOf(name));
    return findAttribute(x, nameOf(name)) ?? fallback;
  }],
  hasattr: ["x, name", (x, name) => findAttribute(x, nameOf(name)) !== undefined],
  hash: ["x", hashOf],
  int: ["x?, /, base?", (x = 0n, base) => toInt(x, base)],
  len: ["x", lengthOf],
  list: ["items?", (items = NOTHING) => new List(itemsOf(items))],
  ord: ["character", codePointOf],
  range: ["start, stop?, step?", (first, second, third = 1n) => {
    const int = (bound: Value): bigint => asInt(bound, "range's argument");
    if (second === undefined) return new Range(0n, int(first), 1n);
    return new Range(int(first), int(second), int(third));
  }],
  repr: ["x", (x) => repr(x)],
  reversed: ["items", (items) => new List(itemsOf(items).reverse())],
  set: ["items?", (items = NOTHING) => setOf(items)],
  str: ["x", str],
  tuple: ["items?", (items = NOTHING) => new Tuple(itemsOf(items))],
  type: ["x", typeOf],
  zip: ["*args", zip],
} satisfies Record<string, Pure>;

export type BuiltinName = keyof typeof PURE | keyof typeof THREADED;

const THREADED = {
  max: extreme(1),
  min: extreme(-1),
  print: [
    "*args, sep?",
    (thread, args, separator) => thread.host.print(spaced(args, separator)),
  ],
  sorted: ["items, /, key?, reverse?", async (thread, items, key = null, reverse = false) => {
    if (typeof reverse !== "boolean") wrongType("reverse", "a bool", reverse);
    const sign = reverse ? -1 : 1;
    const pairs = await keyed(thread, items, key);
    return new List(pairs.sort((a, b) => sign * compare(a[1], b[1])).map(([item]) => item));
  }],
} satisfies Methods<Thread>;

export const BUILTINS: Methods<Thread> = {
  ...Object.fromEntries(
    Object.entries<Pure>(PURE).map((
      [name, [parameters, body]],
    ): [string, Method<Thread>] => [name, [parameters, (_, ...args) => body(...args)]]),
  ),
  ...THREADED,
};
