import { fail } from "./errors.ts";
import { Dict } from "./tables.ts";
import { brief } from "./text.ts";
import { Tuple, type Value } from "./values.ts";

/**
 * `"x"` is required, `["x", 1n]` has a default, and a built-in's `"x?"` is undefined if left out.
 * `"*args"`, `"*"` and `"**kwargs"` are as in a script. Those before a `"/"` can't be named.
 */
export type Parameter = string | [name: string, fallback: Value];
export type NamedArguments = [name: string, value: Value][];

interface Slot {
  name: string;
  required: boolean;
  fallback: Value | undefined;
}

/** Matches a call's arguments to a function's parameters. */
export class Signature {
  readonly #slots: Slot[] = [];
  readonly #nameable = new Map<string, number>();
  readonly #positionalCount: number;
  readonly #rest?: number;
  readonly #restNamed?: number;

  constructor(parameters: readonly Parameter[]) {
    let positionalCount: number | undefined;
    for (const parameter of parameters) {
      const [text, fallback] = typeof parameter === "string" ? [parameter] : parameter;
      const place = this.#slots.length;
      if (text[0] === "*") positionalCount ??= place;
      if (text === "/") this.#nameable.clear();
      if (text === "/" || text === "*") continue;
      const name = text.replace("?", "");
      if (text.startsWith("**")) this.#restNamed = place;
      else if (text[0] === "*") this.#rest = place;
      else this.#nameable.set(name, place);
      this.#slots.push({ name, fallback, required: fallback === undefined && !/[*?]/.test(text) });
    }
    this.#positionalCount = positionalCount ?? this.#slots.length;
  }

  /** One value for each parameter, in their order. */
  bind(callee: string, positional: Value[], named: NamedArguments): Value[] {
    const most = this.#positionalCount;
    const values: (Value | undefined)[] = positional.slice(0, most);
    if (this.#rest !== undefined) values[this.#rest] = new Tuple(positional.slice(most));
    else if (positional.length > most) {
      const takes = `${most || "no"} positional argument${most === 1 ? "" : "s"}`;
      fail(`${callee}() takes ${most ? "at most " : ""}${takes}, but got ${positional.length}`);
    }

    const others = this.#restNamed === undefined ? undefined : values[this.#restNamed] = new Dict();
    for (const [name, value] of named) {
      const place = this.#nameable.get(name);
      if (place === undefined ? others?.has(name) : values[place] !== undefined) {
        fail(`${callee}() got two values for ${brief(name)}`);
      }
      if (place !== undefined) values[place] = value;
      else if (others) others.put(name, value);
      else fail(`${callee}() takes no argument named ${brief(name)}`, this.#namesHelp());
    }

    return this.#slots.map(({ name, required, fallback }, place) => {
      if (values[place] !== undefined) return values[place];
      return required ? fail(`${callee}() is missing the argument "${name}"`) : fallback as Value;
    });
  }

  #namesHelp(): string {
    const names = Array.from(this.#nameable.keys());
    return names.length > 0 ? `it has ${names.join(", ")}` : "give its arguments by position";
  }
}
