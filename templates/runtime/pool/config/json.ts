/** JSON with comments and trailing commas. Objects become Maps, where `__proto__` is only a name. */
import type { Report } from "./diagnostic.ts";
import type { Decoded } from "../../kernel/encoding.ts";
import type { Scalar } from "../../kernel/forms.ts";
import { quoted } from "../../kernel/phrases.ts";
import type { Place } from "../../kernel/place.ts";

export interface JsonNode extends Place {
  readonly value: Scalar | JsonNode[] | Map<string, JsonNode>;
  /** What messages call it. */
  readonly title: string;
}

/** Far more than every pin of any chip needs, and little enough for a microcontroller to parse. */
export const MAX_LENGTH = 64 * 1024;
const MAX_DEPTH = 64;

const SPACE = /[\s\u200b]+|\/\/[^\r\n\u2028\u2029]*/y;
const WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** The pool points at a value, and shows no stretch of any file. */
const ROOT = { file: "", length: 0, pointer: "", title: "the configuration" };
type Spot = Omit<JsonNode, "value" | "offset">;

function child(parent: Spot, key: string | number): Spot {
  return {
    ...parent,
    pointer: `${parent.pointer}/${String(key).replace(/~/g, "~0").replace(/\//g, "~1")}`,
    title: typeof key === "number" ? `an item of ${parent.title}` : quoted(key),
  };
}

/** Unwinds the parser, once a syntax error has been reported. */
const STOP = Symbol();

/** Undefined after a syntax error. A repeated key is reported, and its first value counts. */
export function parseJson(input: string | Decoded, report: Report): JsonNode | undefined {
  const { text, guessAt }: Decoded = typeof input === "string" ? { text: input } : input;
  let guessed: Spot | undefined;
  const repeated: Spot[] = [];
  let at = 0;

  function fail(place: Spot, problem: string): never {
    const line = text.slice(0, at).split(/\r\n?|\n/).length;
    report("syntax", place, `${problem}, on line ${line}`);
    throw STOP;
  }

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  /** The next character that is not space or a comment. */
  function peek(): string | undefined {
    for (;;) {
      const end = text.startsWith("/*", at) ? text.indexOf("*/", at + 2) : -1;
      if (end >= 0) at = end + 2;
      else if (!match(SPACE)) return text[at];
    }
  }

  function skip(mark: string): boolean {
    const found = peek() === mark;
    if (found) at++;
    return found;
  }

  function string(place: Spot): string {
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    try {
      const read: string = JSON.parse(text.slice(at, end + 1));
      at = end + 1;
      return read;
    } catch {
      return fail(place, "some text has no closing quote, or has a wrong escape");
    }
  }

  /** Call after each string, with its place. */
  function noteGuess(place: Spot): void {
    if (guessAt !== undefined && guessAt < at) guessed ??= place;
  }

  function each(place: Spot, depth: number, closer: string, item: () => void): void {
    if (depth > MAX_DEPTH) fail(place, `values are nested deeper than ${MAX_DEPTH} levels`);
    while (!skip(closer)) {
      item();
      if (!skip(",") && peek() !== closer) fail(place, `expected a comma or ${closer}`);
    }
  }

  function node(place: Spot, depth: number): JsonNode {
    return { ...place, offset: at, value: value(place, depth) };
  }

  function value(place: Spot, depth: number): JsonNode["value"] {
    if (skip("[")) {
      const items: JsonNode[] = [];
      each(place, depth, "]", () => items.push(node(child(place, items.length), depth + 1)));
      return items;
    }
    if (skip("{")) {
      const members = new Map<string, JsonNode>();
      each(place, depth, "}", () => {
        if (peek() !== '"') fail(place, "expected a key in double quotes");
        const key = string(place);
        noteGuess(child(place, key));
        if (!skip(":")) fail(place, "expected a colon");
        const member = node(child(place, key), depth + 1);
        if (members.has(key.trim())) repeated.push(member);
        else members.set(key.trim(), member);
      });
      return members;
    }
    if (peek() !== '"') return JSON.parse(match(WORD) ?? fail(place, "expected a value"));
    const read = string(place);
    noteGuess(place);
    return read;
  }

  try {
    const root = node(ROOT, 1);
    if (peek() !== undefined) fail(ROOT, "expected the end of the text");
    for (const place of repeated) {
      report("schema", place, `the key ${place.title} is repeated; rename or remove one`);
    }
    return root;
  } catch (error) {
    if (error !== STOP) throw error;
    return undefined;
  } finally {
    const message =
      "the configuration is not UTF-8, so a name or a text is a guess; save it as UTF-8";
    if (guessAt !== undefined) report("encoding", guessed ?? ROOT, message, "warning");
  }
}

/** A program's own options as a tree, so that they meet the same checks. */
export function treeOf(options: unknown, title: string): JsonNode {
  const tree = (value: unknown, place: Spot): JsonNode => ({
    ...place,
    offset: 0,
    value: contents(value, place),
  });
  const contents = (value: unknown, place: Spot): JsonNode["value"] => {
    if (typeof value !== "object" || value === null) return value as Scalar;
    if (Array.isArray(value)) return value.map((item, n) => tree(item, child(place, n)));
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    return new Map(members.map(([key, member]) => [key, tree(member, child(place, key))]));
  };
  return tree(options, { ...ROOT, title });
}
