import { sequenceLike } from "./arithmetic.ts";
import { isListOrTuple } from "./comparison.ts";
import { fail } from "./errors.ts";
import { Dict } from "./tables.ts";
import { brief } from "./text.ts";
import { asCollection, asInt, Bytes, List, Range, typeOf, type Value } from "./values.ts";

function lengthOf(sequence: Value, verb: string): bigint {
  if (typeof sequence === "string") return BigInt(sequence.length);
  if (sequence instanceof Bytes) return BigInt(sequence.data.length);
  if (sequence instanceof Range) return sequence.length;
  if (isListOrTuple(sequence)) return BigInt(sequence.size);
  fail(`${typeOf(sequence)} can't be ${verb}`);
}

/** The place that an index means. A negative one counts from the end. */
export function placeIn(sequence: Value, index: Value): bigint {
  const length = lengthOf(sequence, "indexed");
  const given = asInt(index, "an index");
  if (given < -length || given >= length) {
    fail(`index ${brief(given)} is out of range: the ${typeOf(sequence)} has length ${length}`);
  }
  return given < 0n ? given + length : given;
}

export function missingKey(key: Value): never {
  fail(`the dict has no key ${brief(key)}`);
}

export function index(object: Value, key: Value): Value {
  if (object instanceof Dict) {
    const value = object.get(key);
    return value === undefined ? missingKey(key) : value;
  }
  const place = placeIn(object, key);
  if (object instanceof Range) return object.start + place * object.step;
  if (object instanceof Bytes) return BigInt(object.data.charCodeAt(Number(place)));
  return (isListOrTuple(object) ? object.items : object as string)[Number(place)]!;
}

export function setIndex(object: Value, key: Value, value: Value): void {
  if (object instanceof Dict) return object.put(key, value);
  if (!(object instanceof List)) fail(`the items of ${typeOf(object)} can't be assigned to`);
  object.willChange();
  object.items[Number(placeIn(object, key))] = value;
}

function clamped(bound: Value, length: bigint, least: bigint, most: bigint): bigint {
  const given = asInt(bound, "an index");
  const place = given < 0n ? given + length : given;
  return place < least ? least : place > most ? most : place;
}

/** The places that a method's optional `start` and `end` mean. */
export function stretch(length: number, start: Value, end: Value): [number, number] {
  const size = BigInt(length);
  const place = (bound: Value): number => Number(clamped(bound, size, 0n, size));
  return [start === null ? 0 : place(start), end === null ? length : place(end)];
}

export function slice(object: Value, start: Value, stop: Value, stride: Value = null): Value {
  const length = lengthOf(object, "sliced");
  const step = asInt(stride ?? 1n, "a slice's step");
  if (step === 0n) fail("a slice's step can't be 0");
  const [least, most] = step > 0n ? [0n, length] : [-1n, length - 1n];
  const from = start === null ? step > 0n ? least : most : clamped(start, length, least, most);
  const bound = stop === null ? step > 0n ? most : least : clamped(stop, length, least, most);
  const to = step > 0n === bound < from ? from : bound;
  if (object instanceof Range) {
    const { start: first, step: gap } = object;
    return new Range(first + from * gap, first + to * gap, step * gap);
  }

  const pick = <Item>(items: ArrayLike<Item>): Item[] =>
    Array.from(new Range(from, to, step).values(), (place) => items[Number(place)]!);
  if (isListOrTuple(object)) return sequenceLike(object, pick(object.items));
  const text = object instanceof Bytes ? object.data : object as string;
  const part = step === 1n ? text.slice(Number(from), Number(to)) : pick(text).join("");
  return object instanceof Bytes ? new Bytes(part) : part;
}

/** The items of a value that is assigned to `count` targets. */
/** Just `Count` values, so that each target of an assignment is known to get one. */
type Exactly<Count, Items extends Value[] = []> = Items["length"] extends Count ? Items
  : Exactly<Count, [...Items, Value]>;

export function unpack<Count extends number>(value: Value, count: Count): Exactly<Count> {
  const items = asCollection(value);
  if (items.size !== count) fail(`${count} values are wanted here, but there are ${items.size}`);
  return Array.from(items.values()) as Exactly<Count>;
}
