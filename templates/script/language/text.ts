/** `str` and `repr`. */
import { floatText } from "./float_text.ts";
import { checkDepth, checkText, spendEffort } from "./limits.ts";
import { Dict, ValueSet } from "./tables.ts";
import { decodeUtf8 } from "./utf8.ts";
import { Bytes, Elements, List, type Thing, Tuple, type Value } from "./values.ts";

const UNPRINTABLE = /["\\]|[^\p{L}\p{M}\p{N}\p{P}\p{S} ]/gu;
/** The characters that are escaped by a letter, and those letters. */
export const SPECIAL = '\x07\b\f\n\r\t\v"\\';
export const LETTERS = 'abfnrtv"\\';

function escape(character: string): string {
  if (SPECIAL.includes(character)) return `\\${LETTERS[SPECIAL.indexOf(character)]}`;
  const code = character.codePointAt(0)!;
  const [letter, digits] = code < 0x80 ? ["x", 2] : code <= 0xffff ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(digits, "0")}`;
}

function quoteBytes(data: string): string {
  // A byte that is not UTF-8 stands in as half a surrogate pair, which valid text never holds.
  const text = decodeUtf8(data, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
  const escapeByte = (character: string): string => escape(character).replace(/^\\udc/, "\\x");
  return `b"${text.replace(UNPRINTABLE, escapeByte)}"`;
}

/** Joins what `textOf` gives for each item, and stops as soon as that is too long. */
export function joined<Item>(
  items: Iterable<Item>,
  separator: string,
  textOf: (item: Item) => string,
): string {
  const parts = [];
  let length = -separator.length;
  for (const item of items) {
    const part = textOf(item);
    checkText(length += part.length + separator.length);
    parts.push(part);
  }
  return parts.join(separator);
}

export function repr(value: Value, parents: Thing[] = []): string {
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return floatText(value, "g");
  if (typeof value === "string") return `"${value.replace(UNPRINTABLE, escape)}"`;
  if (typeof value === "bigint") return String(value);
  if (value instanceof Bytes) return quoteBytes(value.data);
  if (value instanceof Elements) return `${repr(value.source)}.elems()`;

  checkDepth(parents.length);
  const inner = [...parents, value];
  function show(item: Value): string {
    spendEffort(4 + inner.length);
    return repr(item, inner);
  }
  if (value instanceof Dict) {
    if (parents.includes(value)) return "{...}";
    return `{${joined(value.entries(), ", ", (entry) => entry.map(show).join(": "))}}`;
  }
  if (value instanceof List) {
    return parents.includes(value) ? "[...]" : `[${joined(value.items, ", ", show)}]`;
  }
  if (value instanceof Tuple) {
    return `(${joined(value.items, ", ", show)}${value.size === 1 ? "," : ""})`;
  }
  return value instanceof ValueSet ? `set([${joined(value.values(), ", ", show)}])` : String(value);
}

export function str(value: Value): string {
  if (typeof value === "string") return value;
  return value instanceof Bytes ? decodeUtf8(value.data) : repr(value);
}

/** A value as an error message shows it. */
export function brief(value: Value): string {
  const text = repr(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
