import { meantKey, nearest } from "../../kernel/nearest.ts";
import { nameKey } from "../../kernel/spelling.ts";
import { listed, quoted, type Report } from "./diagnostic.ts";
import { ALLOWABLE, type Form, NAME_PATTERN, oneOf } from "./forms.ts";
import type { JsonNode } from "./json.ts";

export interface Located<Value> {
  readonly value: Value;
  readonly at: JsonNode;
}

export type Allowed = readonly string[];

/** Reads a configuration for one target, and reports each wrong value once. */
export class Reader {
  readonly report: Report;
  /** The keys that stand for this target in a value by target, in the order that they are tried. */
  readonly #keys: readonly string[];

  constructor(targetNames: readonly string[], report: Report) {
    this.report = report;
    this.#keys = [...targetNames, "default"].map(nameKey);
  }

  /** Whether an object, where an entry may stand too, has a value for each target. */
  isByTarget({ value }: JsonNode): boolean {
    return value instanceof Map && !value.has("gpio") &&
      [...value.keys()].some((key) => this.#keys.includes(nameKey(key)));
  }

  /** This target's value in an object that has one, and otherwise the node itself. */
  pick(node: JsonNode): JsonNode {
    if (!this.isByTarget(node)) return node;
    const members = [...node.value as Map<string, JsonNode>];
    const found = this.#keys.flatMap((wanted) =>
      members.filter(([key]) => nameKey(key) === wanted)
    );
    return { ...found[0]![1], title: node.title };
  }

  value<Value>(node: JsonNode, form: Form<Value>): Located<Value> | undefined {
    const { value: written } = node;
    const value = typeof written === "object" && written !== null ? undefined : form.read(written);
    return value === undefined ? this.wrong(node, form.expected) : { value, at: node };
  }

  wrong(node: JsonNode, expected: string): undefined {
    const { value } = node;
    const shown = typeof value === "string"
      ? quoted(value)
      : value instanceof Map
      ? "an object"
      : Array.isArray(value)
      ? "a list"
      : String(value);
    this.report("schema", node, `${node.title} must be ${expected}, but is ${shown}`);
    return undefined;
  }

  /** Undefined, once reported, if it is not an object. */
  fields(node: JsonNode, known: readonly string[]): Fields | undefined {
    if (node.value instanceof Map) return new Fields(this, node, node.value, known);
    return this.wrong(node, "an object");
  }

  /** The members of an object whose keys are the user's own names. */
  named(node: JsonNode | undefined): [string, JsonNode][] {
    if (!node) return [];
    if (!(node.value instanceof Map)) return this.wrong(node, "an object") ?? [];
    for (const [name, member] of node.value) {
      if (NAME_PATTERN.test(name)) continue;
      const rule = 'use 1 to 128 printable characters, without ".", "[" or "]"';
      this.report("schema", member, `${quoted(name)} can't be a name; ${rule}`);
    }
    return [...node.value];
  }
}

/** An object with known keys. A value that is absent or wrong reads as undefined. */
export class Fields {
  readonly node: JsonNode;
  readonly members: ReadonlyMap<string, JsonNode>;
  readonly #reader: Reader;
  /** Keys that are mistyped or have wrong values. What would follow from them is not reported. */
  readonly #broken = new Set<string>();

  constructor(
    reader: Reader,
    node: JsonNode,
    members: ReadonlyMap<string, JsonNode>,
    known: readonly string[],
  ) {
    this.#reader = reader;
    this.node = node;
    this.members = members;
    const unused = known.filter((key) => !members.has(key));
    for (const [key, member] of members) {
      if (known.includes(key)) continue;
      const meant = meantKey(key, unused);
      if (meant) this.#broken.add(meant);
      const near = meant ?? nearest(key, known);
      const help = near ? `did you mean "${near}"?` : `use ${listed(known, "or", 16)}`;
      reader.report("schema", member, `unknown key ${quoted(key)} in ${node.title}; ${help}`);
    }
  }

  isBroken(...keys: string[]): boolean {
    return keys.some((key) => this.#broken.has(key));
  }

  /** Reports an object that has none of these keys. */
  require(...keys: string[]): void {
    if (keys.some((key) => this.members.has(key)) || this.isBroken(...keys)) return;
    const message = `${this.node.title} has no ${listed(keys.map(quoted), "or")}`;
    this.#reader.report("schema", this.node, message);
  }

  located<Value>(key: string, form: Form<Value>): Located<Value> | undefined {
    const node = this.members.get(key);
    const found = node && this.#reader.value(this.#reader.pick(node), form);
    if (node && !found) this.#broken.add(key);
    return found;
  }

  get<Value>(key: string, form: Form<Value>): Value | undefined {
    return this.located(key, form)?.value;
  }

  /** With a mistyped code, all are allowed, so that the one which was meant draws nothing. */
  allow(inherited: Allowed): Allowed {
    const reader = this.#reader;
    const written = this.members.get("allow");
    if (!written) return this.isBroken("allow") ? ALLOWABLE : inherited;
    const node = reader.pick(written);
    if (!Array.isArray(node.value)) return reader.wrong(node, "a list") ?? ALLOWABLE;
    const form = oneOf(...ALLOWABLE);
    const codes = node.value.map((item) => reader.value(item, form)?.value);
    if (codes.includes(undefined)) return ALLOWABLE;
    return ALLOWABLE.filter((code) => inherited.includes(code) || codes.includes(code));
  }
}
