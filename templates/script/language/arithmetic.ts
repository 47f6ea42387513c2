import { isListOrTuple } from "./comparison.ts";
import { fail } from "./errors.ts";
import { interpolate } from "./interpolation.ts";
import { checkedInt, checkItems, checkText, intTooLarge, MAX_BITS } from "./limits.ts";
import { Dict, type SetOperator, ValueSet } from "./tables.ts";
import {
  asFloat,
  Bytes,
  Collection,
  isNumber,
  itemsOf,
  List,
  type Sequence,
  Tuple,
  typeOf,
  type Value,
} from "./values.ts";

type Operation = (a: Value, b: Value) => Value;

interface Meanings {
  ints?: (a: bigint, b: bigint) => bigint;
  floats?: (a: number, b: number) => number;
  /** Undefined if the operator has no meaning for these two. */
  others?: (a: Value, b: Value) => Value | undefined;
}

function operator(sign: string, { ints, floats, others }: Meanings): Operation {
  return (a, b) => {
    if (ints && typeof a === "bigint" && typeof b === "bigint") return checkedInt(ints(a, b));
    if (floats && isNumber(a) && isNumber(b)) return floats(asFloat(a, sign), asFloat(b, sign));
    const help = sign === "+" && (typeof a === "string" || typeof b === "string")
      ? "turn the other value into a string with str()"
      : undefined;
    return others?.(a, b) ?? fail(`there is no ${typeOf(a)} ${sign} ${typeOf(b)}`, help);
  };
}

function divisor<T extends bigint | number>(value: T): T {
  return value === 0n || value === 0 ? fail("division by zero") : value;
}

function flooredRemainder(a: bigint, b: bigint): bigint {
  const remainder = a % divisor(b);
  return remainder !== 0n && remainder < 0n !== b < 0n ? remainder + b : remainder;
}

function shiftCount(count: bigint): bigint {
  return count < 0n ? fail("a shift count can't be negative") : count;
}

export function sequenceLike(model: Sequence, items: Value[]): Sequence {
  return model instanceof List ? new List(items) : new Tuple(items);
}

function concatenate(a: Value, b: Value): Value | undefined {
  if (typeof a === "string" && typeof b === "string") {
    checkText(a.length + b.length);
    return a + b;
  }
  if (a instanceof Bytes && b instanceof Bytes) {
    checkText(a.data.length + b.data.length);
    return new Bytes(a.data + b.data);
  }
  const alike = isListOrTuple(a) && isListOrTuple(b) && a.type === b.type;
  return alike ? sequenceLike(a, a.items.concat(b.items)) : undefined;
}

function repeatText(text: string, times: bigint): string {
  checkText(BigInt(text.length) * times);
  return text && text.repeat(Number(times));
}

function repeat(value: Value, count: Value): Value | undefined {
  if (typeof count !== "bigint") return undefined;
  const times = count > 0n ? count : 0n;
  if (typeof value === "string") return repeatText(value, times);
  if (value instanceof Bytes) return new Bytes(repeatText(value.data, times));
  if (!isListOrTuple(value)) return undefined;
  const length = Number(BigInt(value.size) * times);
  checkItems(length);
  let items = value.items;
  while (items.length < length) items = items.concat(items);
  return sequenceLike(value, items.slice(0, length));
}

function setOperation(sign: SetOperator): NonNullable<Meanings["others"]> {
  return (a, b) => {
    if (a instanceof ValueSet && b instanceof ValueSet) {
      return ValueSet.of(a.values()).combine(sign, b);
    }
    const joinsDicts = sign === "|" && a instanceof Dict && b instanceof Dict;
    return joinsDicts ? new Dict().merge(a.entries()).merge(b.entries()) : undefined;
  };
}

const BINARY = {
  add: operator("+", { ints: (a, b) => a + b, floats: (a, b) => a + b, others: concatenate }),
  subtract: operator("-", {
    ints: (a, b) => a - b,
    floats: (a, b) => a - b,
    others: setOperation("-"),
  }),
  multiply: operator("*", {
    ints: (a, b) => a * b,
    floats: (a, b) => a * b,
    others: (a, b) => repeat(a, b) ?? repeat(b, a),
  }),
  divide: operator("/", { floats: (a, b) => a / divisor(b) }),
  floorDivide: operator("//", {
    ints: (a, b) => (a - flooredRemainder(a, b)) / b,
    floats: (a, b) => Math.floor(a / divisor(b)),
  }),
  modulo: operator("%", {
    ints: flooredRemainder,
    floats: (a, b) => {
      const remainder = a % divisor(b);
      return remainder !== 0 && a < 0 !== b < 0 ? remainder + b : remainder;
    },
    others: (a, b) => typeof a === "string" ? interpolate(a, b) : undefined,
  }),
  bitAnd: operator("&", { ints: (a, b) => a & b, others: setOperation("&") }),
  bitOr: operator("|", { ints: (a, b) => a | b, others: setOperation("|") }),
  bitXor: operator("^", { ints: (a, b) => a ^ b, others: setOperation("^") }),
  shiftLeft: operator("<<", {
    ints: (a, b) => shiftCount(b) > MAX_BITS ? intTooLarge() : a << b,
  }),
  shiftRight: operator(">>", { ints: (a, b) => a >> shiftCount(b) }),
};

/** `+=` on a list, and `|=` and its like on a dict or a set, change the value itself. */
function inPlace(sign: "+" | SetOperator, otherwise: Operation): Operation {
  return (a, b) => {
    if (sign === "+") {
      if (!(a instanceof List && b instanceof Collection)) return otherwise(a, b);
      a.extend(itemsOf(b));
      return a;
    }
    if (a instanceof ValueSet && b instanceof ValueSet) return a.combine(sign, b);
    if (sign === "|" && a instanceof Dict && b instanceof Dict) return a.merge(b.entries());
    return otherwise(a, b);
  };
}

function noUnary(sign: string, value: Value): never {
  fail(`there is no ${sign}${typeOf(value)}`);
}

export const ARITHMETIC = {
  ...BINARY,
  addInPlace: inPlace("+", BINARY.add),
  subtractInPlace: inPlace("-", BINARY.subtract),
  bitAndInPlace: inPlace("&", BINARY.bitAnd),
  bitOrInPlace: inPlace("|", BINARY.bitOr),
  bitXorInPlace: inPlace("^", BINARY.bitXor),
  positive: (value: Value): Value => isNumber(value) ? value : noUnary("+", value),
  negate: (value: Value): Value => isNumber(value) ? -value : noUnary("-", value),
  invert: (value: Value): Value => typeof value === "bigint" ? ~value : noUnary("~", value),
};
