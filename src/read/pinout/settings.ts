/** An object of the file, as one target sees it. */

import { keyword, parseFrequency } from "../../../templates/runtime/kernel/spelling.ts";
import { ALLOWABLE_CODES, type Code } from "../../../templates/runtime/kernel/codes.ts";
import type { Finding, Place } from "../../diagnostics/diagnostic.ts";
import { MAX_FINDINGS } from "../../diagnostics/limits.ts";
import type { JsonNode, JsonScalar } from "../../json/node.ts";
import type { DeclaredTarget } from "./declared_targets.ts";
import type { Located } from "../../model/request.ts";
import { valueFor } from "./target_keys.ts";
import type { PinoutValidator } from "./validate.ts";
import type { Word, WordKey } from "./vocabulary.ts";

/** One target's view of a validated file. */
export class TargetView {
  readonly findings: Finding[] = [];

  constructor(
    readonly target: DeclaredTarget,
    readonly validated: Pick<PinoutValidator, "accepted" | "byTarget" | "mistyped">,
  ) {}

  /** The node itself, or this target's value in it. Undefined if it leaves this target out. */
  pick(node: JsonNode | undefined): JsonNode | undefined {
    return node && this.validated.byTarget.has(node) ? valueFor(node, this.target) : node;
  }

  /** A single value, if the schema accepted it. The schema says what type it has. */
  value<Value extends JsonScalar>(node: JsonNode | undefined): Located<Value> | undefined {
    return node && this.validated.accepted.has(node)
      ? { value: node.scalar as Value, at: node }
      : undefined;
  }

  report(
    code: Code,
    at: Place,
    details: Pick<Finding, "message" | "help" | "reason" | "related">,
  ): void {
    if (!this.isFull) this.findings.push({ code, severity: "error", ...details, at });
  }

  get isFull(): boolean {
    return this.findings.length > MAX_FINDINGS;
  }
}

export const NOTHING_ALLOWED: ReadonlySet<string> = new Set();

/** Each reader gives undefined for a key that is absent or wrong: the validator has reported it. */
export class Settings {
  readonly #broken: Set<string>;

  constructor(readonly view: TargetView, readonly object: JsonNode) {
    this.#broken = new Set(view.validated.mistyped.get(object));
  }

  /** Whether any of these keys, once read, was there but could not be understood. */
  isBroken(...keys: string[]): boolean {
    return keys.some((key) => this.#broken.has(key));
  }

  node(key: string): JsonNode | undefined {
    const node = this.view.pick(this.object.members.get(key));
    if (!node && this.object.members.has(key)) this.#broken.add(key);
    return node;
  }

  read<Value extends JsonScalar>(key: string): Located<Value> | undefined {
    const node = this.node(key);
    const found = this.view.value<Value>(node);
    if (node && !found) this.#broken.add(key);
    return found;
  }

  word<Key extends WordKey>(key: Key): Located<Word<Key>> | undefined {
    const found = this.read<string>(key);
    return found && { value: keyword(found.value) as Word<Key>, at: found.at };
  }

  words<Key extends WordKey>(key: Key): Located<Word<Key>>[] {
    return this.list<string>(key).map(({ value, at }) => ({
      value: keyword(value) as Word<Key>,
      at,
    }));
  }

  list<Value extends JsonScalar>(key: string): Located<Value>[] {
    const node = this.node(key);
    const found = node?.items.flatMap((item) => this.view.value<Value>(item) ?? []) ?? [];
    if (node && (node.kind !== "array" || found.length < node.items.length)) this.#broken.add(key);
    return found;
  }

  flag(key: string): boolean {
    return this.read<boolean>(key)?.value ?? false;
  }

  hertz(key: string): Located<number> | undefined {
    const found = this.read(key);
    const value = parseFrequency(found?.value);
    return found && value !== undefined ? { value, at: found.at } : undefined;
  }

  description(): { description?: string } {
    const description = this.read<string>("description")?.value.trim();
    return description ? { description } : {};
  }

  /** With a mistyped code, all are allowed, so that the one which was meant draws nothing. */
  allow(inherited: ReadonlySet<string>): ReadonlySet<string> {
    const codes = this.words("allow").map(({ value }) => value);
    if (this.isBroken("allow")) return new Set(ALLOWABLE_CODES);
    return codes.length === 0 ? inherited : new Set([...inherited, ...codes]);
  }
}
