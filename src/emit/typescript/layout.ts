/**
 * Prints values and types as `deno fmt` would at any width from 80 up: what fits in 80 columns goes
 * on one line, and the rest is expanded, which the formatter keeps.
 */
import { filled } from "../filled.ts";

export const WIDTH = 80;

/** Text as it stands, or items between brackets. */
export type Code = string | Brackets;

export interface Item {
  /** Comes before the value, as in `led: `. */
  label?: string;
  value: Code;
  comment?: string;
}

interface Brackets {
  open: string;
  items: Item[];
  close: string;
  /** Ends each item; in an expanded union it begins each. */
  separator: "," | ";" | " |";
  expand?: boolean;
}

export function brackets(
  open: string,
  items: Item[],
  close: string,
  options: Partial<Pick<Brackets, "separator" | "expand">> = {},
): Code {
  return { open, items, close, separator: ",", ...options };
}

/** Puts text on both sides of some code. */
export function around(before: string, code: Code, after: string): Code {
  return typeof code === "string"
    ? before + code + after
    : { ...code, open: before + code.open, close: code.close + after };
}

/** A string literal in ASCII, so that nothing in it can end a line or hide from a reader. */
export function stringLiteral(text: string): string {
  const escaped = JSON.stringify(text).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  // The formatter takes the quotes that need fewer escapes.
  const count = (quote: string): number => text.split(quote).length;
  if (count('"') <= count("'")) return escaped;
  const inside = escaped.slice(1, -1).replace(/\\.|'/g, (found) => {
    return found === '\\"' ? '"' : found === "'" ? "\\'" : found;
  });
  return `'${inside}'`;
}

/** A property's name and its colon. A plain `__proto__` would set an object's prototype. */
export function label(name: string): string {
  if (name === "__proto__") return '["__proto__"]: ';
  return `${/^[A-Za-z_$][\w$]*$/.test(name) ? name : stringLiteral(name)}: `;
}

/** A number that prints in another base. */
export class Mask {
  constructor(readonly bits: number, readonly radix: 2 | 16) {}

  toString(): string {
    return (this.radix === 2 ? "0b" : "0x") + this.bits.toString(this.radix);
  }
}

/** Plain data as code. Properties that are undefined are left out. */
export function literal(value: unknown): Code {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value !== "object" || value === null || value instanceof Mask) return String(value);
  if (Array.isArray(value)) return brackets("[", value.map((v) => ({ value: literal(v) })), "]");
  const items = Object.entries(value).filter(([, inner]) => inner !== undefined)
    .map(([name, inner]) => ({ label: label(name), value: literal(inner) }));
  return brackets("{", items, "}");
}

/** A doc comment's lines. The text can't end the comment, or speak to a compiler or a linter. */
function docComment(text: string, indent = ""): string[] {
  const safe = text.replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(/[^\P{C}\n\u200d]|\t/gu, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\@")
    .replace(/\b(deno|dprint)-(?=fmt|lint|ignore|coverage)/g, "$1\\-");
  const room = WIDTH - indent.length;
  const lines = safe.trim().split("\n")
    .flatMap((line) => filled(line.trim().split(/\s+/), room - " * ".length));
  const [only = ""] = lines;
  if (lines.length === 1 && only.length <= room - "/**  */".length) {
    return only === "" ? [] : [`${indent}/** ${only} */`];
  }
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].map((l) => indent + l);
}

function inline(code: Code): string | undefined {
  if (typeof code === "string") return code;
  const { open, items, close, separator, expand } = code;
  if (items.length === 0) return open + close;
  if (expand || items.some((item) => item.comment)) return undefined;
  const parts = items.map((item) => inline(item.value));
  if (parts.includes(undefined)) return undefined;
  const pad = open.endsWith("{") ? " " : "";
  const inside = items.map((item, index) => (item.label ?? "") + parts[index]);
  return open + pad + inside.join(`${separator} `) + pad + close;
}

/** Each line, and whether the formatter might break it. */
function lines(code: Code, indent: string, before: string, after: string): [string, boolean][] {
  const flat = inline(code);
  const whole = indent + before + flat + after;
  if (typeof code === "string" || code.items.length === 0) {
    const loneString = before === "" && /^["']/.test(flat ?? "");
    return [[whole, whole.length > WIDTH && !loneString]];
  }
  if (flat !== undefined && whole.length <= WIDTH) return [[whole, false]];
  const first = indent + before + code.open;
  return [
    [first, first.length > WIDTH],
    ...code.items.flatMap((item) => [
      ...docComment(item.comment ?? "", `${indent}  `).map((l): [string, boolean] => [l, false]),
      ...code.separator === " |"
        ? lines(item.value, `${indent}  `, code.items.length > 1 ? "| " : "", "")
        : lines(item.value, `${indent}  `, item.label ?? "", code.separator),
    ]),
    [indent + code.close + after, false],
  ];
}

/** A whole statement. One with a line that can't fit, from a very long name, is left unformatted. */
export function statement(code: Code, comment = ""): string {
  const body = lines(code, "", "", "");
  return [
    ...docComment(comment),
    ...body.some(([, tooLong]) => tooLong) ? ["// deno-fmt-ignore"] : [],
    ...body.map(([line]) => line),
  ].join("\n");
}
