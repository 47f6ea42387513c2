/** Reads numbers, strings and bytes. */
import { quoted } from "#kernel/phrases.ts";
import { LETTERS, SPECIAL } from "../../../templates/script/language/text.ts";
import { syntaxError } from "../mistake.ts";
import type { Constant } from "./tree.ts";

interface Literal {
  value: Constant;
  end: number;
}

const NUMBER = /0x[\da-f]+|0o[0-7]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
// A keyword may touch a number, as in `1if x else 2`.
const STUCK_TO_NUMBER = /(?!(?:if|else|or|and|in|not|for)\b)\w+/y;
const MAX_DIGITS = 10_000;

export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

export function numberAt(text: string, start: number): Literal | undefined {
  const digits = matchAt(NUMBER, text, start);
  if (digits === undefined) return undefined;
  const stuck = matchAt(STUCK_TO_NUMBER, text, start + digits.length) ?? "";
  const at = { start, end: start + digits.length + stuck.length };
  if (stuck) {
    const help = "write it as 1000, 1.5, 1e3, 0xff, 0o17 or 0b101, with no unit and no `_`";
    throw syntaxError(at, `${quoted(digits + stuck)} is not a number`, help);
  }
  if (/^0+[1-9]\d*$/.test(digits)) {
    throw syntaxError(at, "an int can't start with 0", "drop the 0, or write 0o for octal");
  }
  const value = /^(0[xob]|\d+$)/i.test(digits) ? undefined : Number(digits);
  if (digits.length > MAX_DIGITS || value === Infinity) {
    throw syntaxError(at, "this number is too large", "write a smaller one");
  }
  return { value: value ?? BigInt(digits), end: at.end };
}

const OPENING = /(?:rb|br|r|b)?(?:"""|'''|"|')/y;
const PLAIN_TEXT = /[^\\"'\r\n]+|["']/y;
export const LINE_END = /\r\n?|\n/y;
const NUMERIC_ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;

/** Text, or one byte of a bytes literal. */
type Piece = string | number;

export function stringAt(text: string, start: number): Literal | undefined {
  const opening = matchAt(OPENING, text, start);
  if (opening === undefined) return undefined;
  const quote = opening.replace(/^\w+/, "");
  const isBytes = opening.includes("b");
  const pieces: Piece[] = [];
  let at = start + opening.length;
  while (!text.startsWith(quote, at)) {
    const lineEnd = matchAt(LINE_END, text, at);
    if (at >= text.length || (lineEnd && quote.length === 1)) {
      const where = { start, end: start + opening.length };
      throw syntaxError(where, "this string is never closed", `end it with ${quote}`);
    }
    const plain = lineEnd ?? matchAt(PLAIN_TEXT, text, at);
    const [piece, length] = plain === undefined
      ? escapeAt(text, at, opening.includes("r"), isBytes)
      : [lineEnd ? "\n" : plain, plain.length];
    pieces.push(piece);
    at += length;
  }
  return { value: isBytes ? bytesOf(pieces) : pieces.join(""), end: at + quote.length };
}

function escapeAt(text: string, start: number, raw: boolean, isBytes: boolean): [Piece, number] {
  const lineEnd = matchAt(LINE_END, text, start + 1);
  if (lineEnd) return [raw ? "\\\n" : "", 1 + lineEnd.length];
  if (raw || start + 1 === text.length) return [text.slice(start, start + 2), 2];
  const simple = text[start + 1] === "'" ? "'" : SPECIAL[LETTERS.indexOf(text[start + 1])];
  if (simple) return [simple, 2];

  const escape = matchAt(NUMERIC_ESCAPE, text, start);
  const at = { start, end: start + (escape?.length ?? 2) };
  if (!escape) throw syntaxError(at, "this is not an escape", "write \\\\ for a backslash");
  const code = /\d/.test(escape[1]) ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
  if (escape[1] === "u" || escape[1] === "U") {
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
      throw syntaxError(at, `${escape} is not a character`, "write its code point, as \\U0001F600");
    }
    return [String.fromCodePoint(code), escape.length];
  }
  if (code > (isBytes ? 255 : 127)) {
    const message = `${escape} is too large for ${isBytes ? "a byte" : "ASCII"}`;
    throw syntaxError(at, message, 'write a character as "\\u00e9", and a byte as b"\\xe9"');
  }
  return [isBytes ? code : String.fromCharCode(code), escape.length];
}

function bytesOf(pieces: Piece[]): Uint8Array {
  const encoder = new TextEncoder();
  return Uint8Array.from(
    pieces.flatMap((piece) => typeof piece === "number" ? piece : [...encoder.encode(piece)]),
  );
}
