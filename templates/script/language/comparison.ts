import { fail } from "./errors.ts";
import { checkDepth, spendEffort } from "./limits.ts";
import { Table } from "./tables.ts";
import {
  asString,
  Bytes,
  isNumber,
  Range,
  Sequence,
  typeOf,
  type Value,
  wrongType,
} from "./values.ts";

export function isListOrTuple(value: Value): value is Sequence {
  return value instanceof Sequence && (value.type === "list" || value.type === "tuple");
}

/** JavaScript compares a bigint with a number exactly. NaN is above all, and equal to itself. */
function order<T extends bigint | number | string | boolean>(a: T, b: T): number {
  if (typeof a === "string") spendEffort(a.length >> 10);
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

export function equal(a: Value, b: Value, depth = 0): boolean {
  if (depth > 0) spendEffort(typeof a === "string" ? 1 + (a.length >> 10) : 1);
  if (a === b) return true;
  if (isListOrTuple(a) && isListOrTuple(b)) return a.type === b.type && equalItems(a, b, depth);
  if (isNumber(a) && isNumber(b)) return order(a, b) === 0;
  if (typeof a !== "object" || typeOf(a) !== typeOf(b)) return false;
  checkDepth(depth);
  if (a instanceof Table && b instanceof Table) {
    return a.size === b.size && Array.from(a.entries()).every(([key, value]) => {
      const other = b.get(key);
      return other !== undefined && equal(value, other, depth + 1);
    });
  }
  if (a instanceof Range && b instanceof Range) {
    return a.length === b.length && (a.length < 1n || a.start === b.start) &&
      (a.length < 2n || a.step === b.step);
  }
  return a instanceof Bytes && b instanceof Bytes && a.data === b.data;
}

function equalItems({ items }: Sequence, { items: others }: Sequence, depth: number): boolean {
  checkDepth(depth);
  if (items.length !== others.length) return false;
  for (let at = 0; at < items.length; at++) {
    if (!equal(items[at]!, others[at]!, depth + 1)) return false;
  }
  return true;
}

/** Negative if `a` comes first, and 0 if the two are equal. */
export function compare(a: Value, b: Value, depth = 0): number {
  if (isNumber(a) && isNumber(b)) return order(a, b);
  if (typeof a === "string" && typeof b === "string") return order(a, b);
  if (typeof a === "boolean" && typeof b === "boolean") return order(a, b);
  if (a instanceof Bytes && b instanceof Bytes) return order(a.data, b.data);
  if (!isListOrTuple(a) || !isListOrTuple(b) || a.type !== b.type) {
    fail(`${typeOf(a)} and ${typeOf(b)} can't be put in order`);
  }
  checkDepth(depth);
  for (let at = 0; at < a.size && at < b.size; at++) {
    if (!equal(a.items[at]!, b.items[at]!, depth + 1)) {
      return compare(a.items[at]!, b.items[at]!, depth + 1);
    }
  }
  return a.size - b.size;
}

export function isIn(item: Value, container: Value): boolean {
  const what = `what is looked for in ${typeOf(container)}`;
  if (typeof container === "string") return container.includes(asString(item, what));
  if (isListOrTuple(container)) return container.items.some((other) => equal(other, item, 1));
  if (container instanceof Table) return container.has(item);
  if (container instanceof Range) {
    if (!isNumber(item)) wrongType(what, "a number", item);
    if (typeof item === "number" && !Number.isInteger(item)) return false;
    const distance = BigInt(item) - container.start;
    const index = distance / container.step;
    return distance % container.step === 0n && index >= 0n && index < container.length;
  }
  if (container instanceof Bytes) {
    if (item instanceof Bytes) return container.data.includes(item.data);
    return container.data.includes(byteOf(item, what));
  }
  fail(`\`in\` can't look in ${typeOf(container)}`);
}

export function byteOf(value: Value, what: string): string {
  if (typeof value !== "bigint") wrongType(what, "an int", value);
  if (value < 0n || value > 255n) fail(`${what} must be from 0 to 255`);
  return String.fromCharCode(Number(value));
}
