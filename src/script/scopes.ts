import { cached } from "#kernel/collections.ts";
import type { Expression, Name, Statement, Target } from "./syntax/tree.ts";

export interface Variable {
  name: string;
  scope: Scope;
  /** Among its scope's variables, from 0. */
  place: number;
  /** How many statements, loops and parameters give it a value. */
  assignments: number;
  isParameter: boolean;
  /** A statement outside every `if` and loop assigns to it, and to nothing else. */
  isDefinedOutright?: boolean;
  /** What a plain assignment gives it. */
  value?: Expression;
  /** Its name in the module that it was loaded from. */
  loaded?: Name;
  /** Some use may come before it has a value. */
  mayBeUnset: boolean;
  isRead?: boolean;
}

/** A name that a block binds anywhere is that block's everywhere in it. */
export class Scope {
  readonly variables = new Map<string, Variable>();

  constructor(readonly kind: "file" | "function" | "comprehension", readonly parent?: Scope) {}

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.find(name);
  }

  /** Innermost first. */
  *names(): Generator<string> {
    yield* this.variables.keys();
    if (this.parent) yield* this.parent.names();
  }

  declare({ name }: Name): Variable {
    const fresh = { name, scope: this, assignments: 0, isParameter: false, mayBeUnset: false };
    const variable = cached(this.variables, name, () => ({ ...fresh, place: this.variables.size }));
    variable.assignments++;
    return variable;
  }

  declareTarget(target: Target): void {
    if (target.kind === "name") this.declare(target);
    if (target.kind === "unpack") target.targets.forEach((part) => this.declareTarget(part));
  }

  declareAll(statements: Statement[], outermost = true): void {
    for (const statement of statements) {
      const define = (name: Name, facts?: Partial<Variable>): Variable =>
        Object.assign(this.declare(name), facts, { isDefinedOutright: outermost });
      if (statement.kind === "def") define(statement.name);
      else if (statement.kind === "load") {
        for (const { local, exported } of statement.symbols) define(local, { loaded: exported });
      } else if (statement.kind === "assign" && statement.target.kind === "name") {
        define(statement.target, { value: statement.value });
      } else if ("target" in statement) this.declareTarget(statement.target);

      if (statement.kind === "if") {
        for (const { body } of statement.branches) this.declareAll(body, false);
        this.declareAll(statement.otherwise, false);
      } else if (statement.kind === "for" || statement.kind === "while") {
        this.declareAll(statement.body, false);
      }
    }
  }
}

/** The variables that have a value for certain, at the point that a walk has reached. */
export class Certainty {
  readonly #set = new Set<Variable>();
  readonly #order: Variable[] = [];

  has(variable: Variable): boolean {
    return this.#set.has(variable);
  }

  add(variable: Variable): void {
    if (!this.has(variable)) this.#order.push(variable);
    this.#set.add(variable);
  }

  /** Walks code that may not run, forgets what it assigns, and returns that. */
  perhaps(walk: () => void): Set<Variable> {
    const before = this.#order.length;
    walk();
    const added = new Set(this.#order.splice(before));
    for (const variable of added) this.#set.delete(variable);
    return added;
  }

  /** Walks branches of which exactly one runs. */
  oneOf(walks: (() => void)[]): void {
    const [first, ...others] = walks.map((walk) => this.perhaps(walk));
    for (const variable of first) {
      if (others.every((added) => added.has(variable))) this.add(variable);
    }
  }
}
