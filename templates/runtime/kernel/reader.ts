/** What reading an entry needs of a file. The compiler and the pool each have their own tree. */
import { ALLOWABLE_CODES } from "./codes.ts";
import { type Form, oneOf } from "./forms.ts";
import type { Located, Place } from "./place.ts";

export type Allowed = ReadonlySet<string>;

export const NOTHING_ALLOWED: Allowed = /* @__PURE__ */ new Set();

/** A file as one target sees it. What is absent or wrong reads as undefined, and is reported once. */
export interface Reader<Node extends Place> {
  /** The node itself, or this target's value in it. */
  pick(node: Node | undefined): Node | undefined;
  /** Whether it is an object, other than one by target. */
  isObject(node: Node): boolean;
  /** A list's items. */
  items(node: Node): readonly Node[] | undefined;
  /** The members of an object whose keys are the user's own names. */
  named(node: Node | undefined): [name: string, member: Node][];
  /** An object that may have the `known` keys, and must have the `required` ones. */
  fields(node: Node, known: readonly string[], required: readonly string[]): Fields<Node>;
  value<Value>(node: Node | undefined, form: Form<Value>): Located<Value> | undefined;
  /** Each item of a list of single values. Undefined if it is no list. */
  values<Value>(node: Node, form: Form<Value>): (Located<Value> | undefined)[] | undefined;
  /** A pin as it is written, or null for "not on this target". */
  pin(node: Node | undefined): Located<number | string | null> | undefined;
  /** Where a member's name stands. */
  nameOf(node: Node): Place;
  /** Reports a mistake that no single value has. */
  refuse(at: Place, message: string, help: string): void;
}

export const ALLOW: Form<string> = /* @__PURE__ */ (() => oneOf("allow", ...ALLOWABLE_CODES))();

/** An object with known keys. What would follow from a key that is mistyped or wrong is not reported. */
export class Fields<Node extends Place> {
  readonly members: ReadonlyMap<string, Node>;
  readonly #reader: Reader<Node>;
  readonly #broken: Set<string>;

  /** `mistyped` are the keys that its unknown keys were probably meant to be. */
  constructor(
    reader: Reader<Node>,
    members: ReadonlyMap<string, Node>,
    mistyped?: Iterable<string>,
  ) {
    this.members = members;
    this.#reader = reader;
    this.#broken = new Set(mistyped);
  }

  /** Whether any of these keys is mistyped or, once read, had a wrong value. */
  isBroken(...keys: string[]): boolean {
    return keys.some((key) => this.#broken.has(key));
  }

  get<Value>(key: string, form: Form<Value>): Located<Value> | undefined {
    const found = this.#reader.value(this.#reader.pick(this.members.get(key)), form);
    if (!found && this.members.has(key)) this.#broken.add(key);
    return found;
  }

  list<Value>(key: string, form: Form<Value>): Located<Value>[] {
    if (!this.members.has(key)) return [];
    const node = this.#reader.pick(this.members.get(key));
    const found = (node && this.#reader.values(node, form)) ?? [undefined];
    if (found.includes(undefined)) this.#broken.add(key);
    return found.filter((item) => item !== undefined);
  }

  /** With a mistyped code, all are allowed, so that the one which was meant draws nothing. */
  allow(inherited: Allowed): Allowed {
    const codes = this.list("allow", ALLOW).map(({ value }) => value);
    if (this.isBroken("allow")) return new Set(ALLOWABLE_CODES);
    return codes.length === 0 ? inherited : new Set([...inherited, ...codes]);
  }
}
